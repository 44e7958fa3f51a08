package org.wallray.internal.io.page;

import java.awt.Color;
import java.awt.geom.AffineTransform;
import java.awt.geom.GeneralPath;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.contentstream.PDFGraphicsStreamEngine;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.filter.MissingImageReaderException;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.documentinterchange.markedcontent.PDPropertyList;
import org.apache.pdfbox.pdmodel.encryption.InvalidPasswordException;
import org.apache.pdfbox.pdmodel.graphics.color.PDColor;
import org.apache.pdfbox.pdmodel.graphics.color.PDPattern;
import org.apache.pdfbox.pdmodel.graphics.form.PDFormXObject;
import org.apache.pdfbox.pdmodel.graphics.form.PDTransparencyGroup;
import org.apache.pdfbox.pdmodel.graphics.image.PDImage;
import org.apache.pdfbox.pdmodel.graphics.optionalcontent.PDOptionalContentGroup;
import org.apache.pdfbox.pdmodel.graphics.optionalcontent.PDOptionalContentProperties;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Text;

/**
 * Collects the paths and pictures of one page of a PDF. Text is passed over, so no font is ever
 * loaded.
 */
final class PdfPages extends PDFGraphicsStreamEngine {
  private static final double POINT_METRES = 0.0254 / 72;
  private static final long MOST_OPERATORS = 8_000_000;
  private static final int PATTERN_GREY = 0xa0a0a0;

  /** PDFBox logs what it mends. Java forgets a logger's level unless the logger is kept. */
  private static final Logger LOG = Logger.getLogger("org.apache.pdfbox");

  /** Of some content; {@code name} is empty outside any. */
  private record ContentGroup(String name, boolean isHidden) {}

  private final Painter painter;
  private final String place;
  private final @Nullable PDOptionalContentProperties options;
  private final AffineTransform upright;
  private final Deque<ContentGroup> layers = new ArrayDeque<>(List.of(new ContentGroup("", false)));
  private final Path2D.Float path = new Path2D.Float();
  private boolean clips;
  private long operators;

  private PdfPages(
      PDPage page,
      @Nullable PDOptionalContentProperties options,
      AffineTransform upright,
      String place) {
    super(page);
    this.options = options;
    this.upright = upright;
    this.place = place;
    painter = new Painter(place);
  }

  static Page read(byte[] bytes, int number, String place, Consumer<String> notes) {
    LOG.setLevel(Level.OFF);
    try (PDDocument document = Loader.loadPDF(bytes)) {
      Pages.checkNumber(number, document.getNumberOfPages(), place, notes);
      PDPage page = document.getPage(number - 1);
      PDRectangle box = page.getCropBox();
      boolean sideways = page.getRotation() % 180 != 0;
      double width = sideways ? box.getHeight() : box.getWidth();
      double height = sideways ? box.getWidth() : box.getHeight();
      AffineTransform upright = AffineTransform.getTranslateInstance(width / 2, height / 2);
      upright.quadrantRotate(-page.getRotation() / 90);
      upright.translate(
          -box.getLowerLeftX() - box.getWidth() / 2.0,
          -box.getLowerLeftY() - box.getHeight() / 2.0);
      PdfPages reader =
          new PdfPages(page, document.getDocumentCatalog().getOCProperties(), upright, place);
      reader.processPage(page);
      return reader.painter.page(width, height, POINT_METRES * page.getUserUnit(), notes);
    } catch (InputException e) {
      throw e;
    } catch (InvalidPasswordException e) {
      throw new InputException(place, "the PDF needs a password; save a copy without one");
    } catch (IOException | RuntimeException | StackOverflowError e) {
      throw new InputException(
          place,
          "the PDF is damaged ("
              + Text.printable(String.valueOf(e.getMessage()))
              + "); print it to a new one");
    }
  }

  @Override
  protected void processOperator(Operator operator, List<COSBase> operands) throws IOException {
    Limits.check(place, "drawing operations", ++operators, MOST_OPERATORS);
    String name = operator.getName();
    if (name.equals("BT")) {
      painter.skip("texts");
    } else if (name.equals("BDC") || name.equals("BMC")) {
      enter(
          operands.size() > 1 && operands.get(1) instanceof COSName key && getResources() != null
              ? getResources().getProperties(key)
              : null);
    } else if (name.equals("EMC")) {
      if (layers.size() > 1) {
        layers.pop();
      }
    } else if (!name.startsWith("T") && !Set.of("ET", "'", "\"", "MP", "DP").contains(name)) {
      super.processOperator(operator, operands);
    }
  }

  @Override
  public void showForm(PDFormXObject form) throws IOException {
    int depth = layers.size();
    enter(form.getOptionalContent());
    super.showForm(form);
    while (layers.size() > depth) {
      layers.pop();
    }
  }

  @Override
  public void showTransparencyGroup(PDTransparencyGroup group) throws IOException {
    showForm(group);
  }

  private void enter(@Nullable PDPropertyList properties) {
    ContentGroup outer = layers.getFirst();
    layers.push(
        properties instanceof PDOptionalContentGroup group
            ? new ContentGroup(
                Objects.requireNonNullElse(group.getName(), ""),
                outer.isHidden || (options != null && !options.isGroupEnabled(group)))
            : outer);
  }

  @Override
  public void moveTo(float x, float y) {
    painter.count();
    path.moveTo(x, y);
  }

  @Override
  public void lineTo(float x, float y) {
    painter.count();
    path.lineTo(x, y);
  }

  @Override
  public void curveTo(float x1, float y1, float x2, float y2, float x3, float y3) {
    painter.count();
    path.curveTo(x1, y1, x2, y2, x3, y3);
  }

  @Override
  public void appendRectangle(Point2D p0, Point2D p1, Point2D p2, Point2D p3) {
    moveTo((float) p0.getX(), (float) p0.getY());
    Stream.of(p1, p2, p3).forEach(corner -> lineTo((float) corner.getX(), (float) corner.getY()));
    path.closePath();
  }

  @Override
  public @Nullable Point2D getCurrentPoint() {
    return path.getCurrentPoint();
  }

  @Override
  public void closePath() {
    path.closePath();
  }

  @Override
  public void clip(int windingRule) {
    clips = true;
  }

  /** A clip counts with its box alone, which is right for the viewports of a sheet. */
  @Override
  public void endPath() {
    if (clips && path.getCurrentPoint() != null) {
      getGraphicsState()
          .intersectClippingPath(new GeneralPath(path.getBounds2D().createIntersection(clipBox())));
    }
    clips = false;
    path.reset();
  }

  @Override
  public void strokePath() throws IOException {
    stroke();
    endPath();
  }

  @Override
  public void fillPath(int windingRule) throws IOException {
    fill(windingRule);
    endPath();
  }

  @Override
  public void fillAndStrokePath(int windingRule) throws IOException {
    fill(windingRule);
    strokePath();
  }

  @Override
  public void shadingFill(COSName name) {
    painter.skip("shadings");
  }

  @Override
  public void drawImage(PDImage picture) throws IOException {
    if (layers.getFirst().isHidden || picture.getWidth() <= 0 || picture.getHeight() <= 0) {
      return;
    }
    BufferedImage image;
    int step = painter.admit(picture.getWidth(), picture.getHeight());
    try {
      image =
          picture.isStencil()
              ? picture.getStencilImage(new Color(rgb(getGraphicsState().getNonStrokingColor())))
              : picture.getImage(null, step);
    } catch (MissingImageReaderException e) {
      throw new InputException(
          place,
          "its scan is in JPEG 2000, which needs jai-imageio-jpeg2000 on the class path; or export the page as PNG");
    }
    AffineTransform placing = new AffineTransform(upright);
    placing.concatenate(
        getGraphicsState().getCurrentTransformationMatrix().createAffineTransform());
    placing.concatenate(
        new AffineTransform(1.0 / image.getWidth(), 0, 0, -1.0 / image.getHeight(), 0, 1));
    painter.place(image, placing);
  }

  private void stroke() throws IOException {
    if (getGraphicsState().getLineDashPattern().getDashArray().length > 1) {
      painter.skip("dashed lines");
    } else {
      paint(
          Math.abs(transformWidth(getGraphicsState().getLineWidth())),
          getGraphicsState().getStrokingColor(),
          getGraphicsState().getAlphaConstant());
    }
  }

  private void fill(int windingRule) throws IOException {
    path.setWindingRule(windingRule);
    paint(
        Double.NaN,
        getGraphicsState().getNonStrokingColor(),
        getGraphicsState().getNonStrokeAlphaConstant());
  }

  private void paint(double weight, PDColor colour, double opacity) throws IOException {
    if (layers.getFirst().isHidden) {
      painter.skip("paths on hidden layers");
    } else if (opacity < 0.5) {
      painter.skip("see-through paths");
    } else if (path.getCurrentPoint() != null) {
      painter.paint(
          upright.createTransformedShape(path),
          weight,
          rgb(colour),
          layers.getFirst().name,
          upright.createTransformedShape(clipBox()).getBounds2D());
    }
  }

  private Rectangle2D clipBox() {
    List<Path2D> all = getGraphicsState().getCurrentClippingPaths();
    return all.get(all.size() - 1).getBounds2D();
  }

  private static int rgb(PDColor colour) throws IOException {
    return colour.getColorSpace() instanceof PDPattern ? PATTERN_GREY : colour.toRGB();
  }
}
