package org.wallray.internal.io.page;

import com.github.weisj.jsvg.parser.DomDocument;
import com.github.weisj.jsvg.parser.resources.RenderableResource;
import com.github.weisj.jsvg.parser.resources.ResourceLoader;
import com.github.weisj.jsvg.parser.resources.ResourceSupplier;
import com.github.weisj.jsvg.renderer.RenderContext;
import com.github.weisj.jsvg.renderer.output.Output;
import com.github.weisj.jsvg.view.FloatSize;
import java.awt.geom.AffineTransform;
import java.net.URI;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jsoup.nodes.Element;
import org.wallray.internal.model.value.InputException;

/**
 * Calls to the recorder from within a drawing. JSVG does not say which element it paints, but it
 * lets its user draw the images. So each call is an {@code image} that links to a number in this
 * list, and no other link is ever followed.
 */
final class SvgCues implements ResourceLoader {
  private static final String LINK = "data:,";

  private record Cue(double width, double height, BiConsumer<SvgRecorder, AffineTransform> call)
      implements RenderableResource {
    @Override
    public FloatSize intrinsicSize(RenderContext context) {
      return new FloatSize((float) width, (float) height);
    }

    @Override
    public void render(Output output, RenderContext context, AffineTransform fitting) {
      output.applyOpacity(context.rawOpacity());
      call.accept((SvgRecorder) output, fitting);
    }
  }

  private final String file;
  private final Painter painter;
  private final List<Cue> cues = new ArrayList<>();

  SvgCues(String file, Painter painter) {
    this.file = file;
    this.painter = painter;
  }

  /** As a group's first child, it puts the others on a layer. */
  Element layer(List<String> names) {
    return linked(new Element("image"), new Cue(1, 1, (own, fit) -> own.group().enter(names)));
  }

  /** As a group's first child, it makes the others a clip for what follows that group. */
  Element clip(boolean isByLightness) {
    return linked(
        new Element("image"), new Cue(1, 1, (own, fit) -> own.group().startClip(isByLightness)));
  }

  /** Takes over an image, whose pixels must be in its link. */
  void embed(Element image) {
    String link = image.attr("href");
    image.removeAttr("href");
    if (!link.startsWith("data:")) {
      painter.skip(SvgXml.EXTERNAL);
    } else if (link.startsWith("data:image/svg") || !link.contains(";base64,")) {
      painter.skip("embedded drawings");
    } else {
      Page picture = Bitmaps.page(decoded(link.substring(link.indexOf(',') + 1)), file);
      Page.Bitmap bitmap = (Page.Bitmap) picture.items().get(0);
      AffineTransform placing = new AffineTransform(1, 0, 0, -1, 0, picture.height());
      placing.concatenate(bitmap.placing());
      painter.admit(bitmap.image().getWidth(), bitmap.image().getHeight());
      linked(
          image,
          new Cue(
              picture.width(),
              picture.height(),
              (own, fitting) -> {
                own.applyTransform(fitting);
                own.drawImage(bitmap.image(), placing, null);
              }));
    }
  }

  @Override
  public ResourceSupplier<RenderableResource> loadImage(DomDocument document, URI link) {
    Cue cue = cues.get(Integer.parseInt(link.toString().substring(LINK.length())));
    return platform -> Optional.of(cue);
  }

  private byte[] decoded(String base64) {
    try {
      return Base64.getMimeDecoder().decode(base64);
    } catch (IllegalArgumentException e) {
      throw new InputException(file, "an embedded picture is damaged");
    }
  }

  private Element linked(Element image, Cue cue) {
    cues.add(cue);
    return image.attr("href", LINK + (cues.size() - 1));
  }
}
