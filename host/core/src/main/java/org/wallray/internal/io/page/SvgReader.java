package org.wallray.internal.io.page;

import com.github.weisj.jsvg.SVGDocument;
import com.github.weisj.jsvg.parser.DocumentLimits;
import com.github.weisj.jsvg.parser.LoaderContext;
import com.github.weisj.jsvg.parser.impl.StaxSVGLoader;
import com.github.weisj.jsvg.parser.resources.ResourcePolicy;
import com.github.weisj.jsvg.renderer.NullPlatformSupport;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Text;

/** Has JSVG paint an SVG drawing on a page, whose units are those of its {@code viewBox}. */
final class SvgReader {
  static final double EM_PIXELS = 16;

  private static final double PIXEL_METRES = 0.0254 / 96;
  private static final Map<String, Double> PIXELS_ON_PAPER =
      Map.of("mm", 96 / 25.4, "cm", 96 / 2.54, "in", 96.0, "pt", 96 / 72.0, "pc", 16.0);
  private static final int DARK_BACKGROUND = 0x202020;

  /** JSVG logs what it mends. Java forgets a logger's level unless the logger is kept. */
  private static final Logger LOG = Logger.getLogger("com.github.weisj.jsvg");

  private SvgReader() {}

  static Page read(String text, String file, Consumer<String> notes) {
    LOG.setLevel(Level.OFF);
    Painter painter = new Painter(file);
    try {
      SvgXml.Parsed svg = SvgXml.parse(text, file, painter);
      SvgStyles.apply(svg, file, painter);
      Element root = svg.root();
      Page sheet = sheet(root, file);
      root.attr("width", String.valueOf(sheet.width()));
      root.attr("height", String.valueOf(sheet.height()));
      OptionalInt background =
          Colours.parse(root.attr("background-color") + root.attr("background"));
      SvgCues cues = new SvgCues(file, painter);
      new SvgRewriter(file, painter, cues).rewrite(root);
      load(root.outerHtml(), cues)
          .renderWithPlatform(
              NullPlatformSupport.INSTANCE,
              new SvgRecorder(file, painter, new AffineTransform(1, 0, 0, -1, 0, sheet.height())),
              null);
      return withBackground(
          painter.page(sheet.width(), sheet.height(), sheet.unitMetres(), notes),
          background,
          notes);
    } catch (InputException e) {
      throw e;
    } catch (XMLStreamException | RuntimeException | StackOverflowError e) {
      String cause = Objects.requireNonNullElse(e.getMessage(), e.getClass().getSimpleName());
      throw new InputException(
          file, "the drawing is damaged (" + Text.quote(cause) + "); save it again as plain SVG");
    }
  }

  /** A length in pixels, unless it is missing or a percentage. */
  static double pixels(String length, double otherwise) {
    double[] numbers = Colours.numbers(length);
    double unit =
        PIXELS_ON_PAPER.getOrDefault(unitOf(length), length.endsWith("em") ? EM_PIXELS : 1);
    return numbers.length == 0 || length.endsWith("%") ? otherwise : numbers[0] * unit;
  }

  private static String unitOf(String length) {
    return length.substring(Math.max(0, length.length() - 2));
  }

  /** The empty page: the view, as far as the sheet shows it and as the sheet stretches it. */
  private static Page sheet(Element root, String file) {
    double width = pixels(root.attr("width"), Double.NaN);
    double height = pixels(root.attr("height"), Double.NaN);
    double[] view = Colours.numbers(root.attr("viewBox"));
    if (view.length != 4) {
      root.removeAttr("viewBox");
      view = new double[] {0, 0, width, height};
    }
    if (!(view[2] > 0 && view[3] > 0)) {
      throw new InputException(
          file, "the drawing has no size; give its <svg> a viewBox, or a width and a height");
    }
    double across = width / view[2];
    double down = height / view[3];
    String fitting = root.attr("preserveAspectRatio");
    boolean isFilled = across > 0 && down > 0 && fitting.matches("none.*|.*slice");
    double scale =
        !isFilled
            ? Math.min(across, down)
            : fitting.startsWith("none") ? across : Math.max(across, down);
    boolean isOnPaper =
        Stream.of("width", "height")
            .allMatch(side -> PIXELS_ON_PAPER.containsKey(unitOf(root.attr(side))));
    return new Page(
        isFilled ? width / scale : view[2],
        isFilled ? height / scale : view[3],
        isOnPaper && scale > 0 ? PIXEL_METRES * scale : null,
        List.of());
  }

  /** JSVG's usual loader only logs why it failed. The rewriter has checked the limits. */
  private static SVGDocument load(String xml, SvgCues cues) throws XMLStreamException {
    return Objects.requireNonNull(
        new StaxSVGLoader()
            .load(
                () ->
                    XMLInputFactory.newDefaultFactory().createXMLEventReader(new StringReader(xml)),
                null,
                LoaderContext.builder()
                    .externalResourcePolicy(ResourcePolicy.DENY_EXTERNAL)
                    .resourceLoader(cues)
                    .documentLimits(
                        new DocumentLimits(Integer.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE))
                    .build()));
  }

  /** An SVG has no paper. One that is drawn mostly in white is meant for a dark screen. */
  private static Page withBackground(Page page, OptionalInt given, Consumer<String> notes) {
    if (given.isEmpty() && !isMostlyWhite(page)) {
      return page;
    }
    if (given.isEmpty()) {
      notes.accept("It is drawn in white with no background, so it is read on a dark one.");
    }
    List<Page.Item> items = new ArrayList<>(page.items());
    Rectangle2D whole = new Rectangle2D.Double(0, 0, page.width(), page.height());
    items.add(0, new Page.Mark(whole, null, given.orElse(DARK_BACKGROUND), Page.Coat.PLAIN));
    return page.showing(items);
  }

  /** By the size of what is painted. A white fill that is then outlined is only blank. */
  private static boolean isMostlyWhite(Page page) {
    double lead = 0;
    Page.@Nullable Mark next = null;
    for (int i = page.items().size() - 1; i >= 0; i--) {
      if (!(page.items().get(i) instanceof Page.Mark mark) || isBackground(mark, page)) {
        return false;
      }
      Rectangle2D box = mark.path().getBounds2D();
      boolean isOutlined = next != null && !next.isFill() && next.path().getBounds2D().equals(box);
      double lightness = Colours.lightness(mark.rgb());
      // Dark paint would not show on a dark screen, so a little of it decides.
      double vote = lightness > 0.9 ? (isOutlined ? 0 : 1) : lightness < 0.35 ? -8 : -0.5;
      lead += vote * mark.coat().opacity() * (box.getWidth() + box.getHeight());
      next = mark;
    }
    return lead > 0;
  }

  private static boolean isBackground(Page.Mark mark, Page page) {
    return mark.isFill()
        && mark.path()
            .contains(
                0.1 * page.width(), 0.1 * page.height(), 0.8 * page.width(), 0.8 * page.height());
  }
}
