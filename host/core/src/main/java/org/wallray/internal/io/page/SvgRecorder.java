package org.wallray.internal.io.page;

import com.github.weisj.jsvg.renderer.output.Output;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Image;
import java.awt.Paint;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.awt.image.ImageObserver;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.model.value.Limits;

/** What JSVG paints on. Each element gets one, which starts in the state of its group's. */
final class SvgRecorder implements Output {
  /** Markers multiply as they are painted. Cues count too, so this is above the limit on copies. */
  private static final long MOST_ELEMENTS = 6L * Limits.PAGE_PATHS;

  private final String file;
  private final Painter painter;
  private final AtomicLong elements;
  private final @Nullable SvgRecorder group;
  private AffineTransform transform;
  private Page.Coat coat = Page.Coat.PLAIN;
  private Color colour = Color.BLACK;
  private BasicStroke pen = new BasicStroke();

  /** Takes the shapes in place of the page, while a clip or a mask is painted. */
  private @Nullable SvgMask mask;

  private boolean endsMask;

  SvgRecorder(String file, Painter painter, AffineTransform toPage) {
    this.file = file;
    this.painter = painter;
    elements = new AtomicLong();
    group = null;
    transform = toPage;
  }

  private SvgRecorder(SvgRecorder group) {
    this.group = group;
    file = group.file;
    painter = group.painter;
    elements = group.elements;
    transform = group.transform();
    coat = group.coat;
    mask = group.mask;
  }

  SvgRecorder group() {
    return Objects.requireNonNull(group);
  }

  void enter(List<String> layers) {
    coat = coat.on(layers);
  }

  void startClip(boolean isByLightness) {
    mask = new SvgMask(file, isByLightness);
    endsMask = true;
    coat = Page.Coat.PLAIN;
  }

  @Override
  public Output createChild() {
    Limits.check(
        file, "elements once copies are expanded", elements.incrementAndGet(), MOST_ELEMENTS);
    return new SvgRecorder(this);
  }

  @Override
  public void dispose() {
    if (endsMask && mask != null) {
      group().clipTo(mask.outline());
    }
  }

  @Override
  public void fillShape(Shape shape) {
    paint(shape, null);
  }

  @Override
  public void drawShape(Shape shape) {
    if (pen.getLineWidth() > 0) {
      paint(
          shape,
          Painter.pen(
              pen.getLineWidth(),
              pen.getEndCap(),
              pen.getLineJoin(),
              pen.getDashArray(),
              pen.getDashPhase(),
              Math.sqrt(Math.abs(transform.getDeterminant()))));
    }
  }

  private void paint(Shape shape, @Nullable BasicStroke onPage) {
    Shape placed = new Path2D.Double(shape, transform);
    int points = painter.count(placed);
    Page.Coat own = coat.faded(colour.getAlpha() / 255.0);
    if (mask != null) {
      Shape area = onPage == null ? placed : Page.solid(onPage, 0).createStrokedShape(placed);
      mask.add(area, points, colour.getRGB(), own);
    } else if (points > 1) {
      painter.paint(placed, onPage, colour.getRGB(), own);
    }
  }

  @Override
  public void drawImage(Image image, AffineTransform fitting, @Nullable ImageObserver observer) {
    AffineTransform placing = transform();
    placing.concatenate(fitting);
    Page.Bitmap picture = new Page.Bitmap((BufferedImage) image, placing, coat);
    if (mask == null) {
      painter.place(picture);
    } else {
      painter.skip("pictures in masks (what they hide is kept)");
      mask.add(picture.outline(), 4, 0xffffff, coat);
    }
  }

  @Override
  public void drawImage(BufferedImage image) {
    drawImage(image, new AffineTransform(), null);
  }

  @Override
  public void drawImage(Image image, @Nullable ImageObserver observer) {
    drawImage(image, new AffineTransform(), observer);
  }

  @Override
  public void setPaint(Paint paint) {
    colour = paint instanceof Color plain ? plain : new Color(Painter.PATTERN_GREY);
  }

  @Override
  public void setPaint(Supplier<Paint> paint) {
    setPaint(paint.get());
  }

  @Override
  public void setStroke(Stroke stroke) {
    pen = (BasicStroke) stroke;
  }

  @Override
  public Stroke stroke() {
    return pen;
  }

  @Override
  public void applyClip(Shape shape) {
    clipTo(new Path2D.Double(shape, transform));
  }

  private void clipTo(Shape onPage) {
    coat = coat.under(painter.clip(coat.clip(), onPage));
  }

  @Override
  public Rectangle2D clipBounds() {
    return Clip.NONE.box();
  }

  @Override
  public AffineTransform transform() {
    return new AffineTransform(transform);
  }

  @Override
  public void setTransform(AffineTransform other) {
    transform = new AffineTransform(other);
  }

  @Override
  public void applyTransform(AffineTransform inner) {
    transform.concatenate(inner);
  }

  @Override
  public void rotate(double radians) {
    transform.rotate(radians);
  }

  @Override
  public void scale(double x, double y) {
    transform.scale(x, y);
  }

  @Override
  public void translate(double x, double y) {
    transform.translate(x, y);
  }

  @Override
  public float currentOpacity() {
    return (float) coat.opacity();
  }

  @Override
  public void applyOpacity(float opacity) {
    coat = coat.faded(opacity);
  }

  @Override
  public SafeState safeState() {
    AffineTransform savedTransform = transform();
    Page.Coat savedCoat = coat;
    return () -> {
      setTransform(savedTransform);
      coat = savedCoat;
    };
  }

  @Override
  public boolean supportsColors() {
    return true;
  }

  @Override
  public boolean supportsFilters() {
    return false;
  }

  @Override
  public Optional<Float> contextFontSize() {
    return Optional.of((float) SvgReader.EM_PIXELS);
  }

  @Override
  public @Nullable RenderingHints renderingHints() {
    return null;
  }

  @Override
  public @Nullable Object renderingHint(RenderingHints.Key key) {
    return null;
  }

  @Override
  public void setRenderingHint(RenderingHints.Key key, @Nullable Object value) {}

  @Override
  public void debugPaint(Consumer<Graphics2D> painting) {}
}
