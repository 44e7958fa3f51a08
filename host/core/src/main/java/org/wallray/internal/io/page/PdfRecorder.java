package org.wallray.internal.io.page;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.filter.MissingImageReaderException;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.documentinterchange.markedcontent.PDPropertyList;
import org.apache.pdfbox.pdmodel.graphics.blend.BlendMode;
import org.apache.pdfbox.pdmodel.graphics.color.PDColor;
import org.apache.pdfbox.pdmodel.graphics.color.PDPattern;
import org.apache.pdfbox.pdmodel.graphics.form.PDFormXObject;
import org.apache.pdfbox.pdmodel.graphics.form.PDTransparencyGroup;
import org.apache.pdfbox.pdmodel.graphics.image.PDImage;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.apache.pdfbox.pdmodel.graphics.state.PDGraphicsState;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;

/**
 * Collects the paths and pictures of one page of a PDF. Text is passed over, so no font is ever
 * loaded.
 */
final class PdfRecorder extends PdfPaths {
  private static final long MOST_OPERATORS = 8_000_000;

  /** These annotations draw shapes, and PDFBox can work out how they look without a font. */
  private static final Set<String> DRAWN_ANNOTATIONS =
      Set.of("Square", "Circle", "Polygon", "PolyLine", "Ink");

  /** What some content takes from the marked content, forms and groups that hold it. */
  private record ContentGroup(Page.Coat coat, boolean isHidden) {}

  private final String place;
  private final PdfLayers layers;

  private final Deque<ContentGroup> groups =
      new ArrayDeque<>(List.of(new ContentGroup(Page.Coat.PLAIN, false)));

  private long operators;

  /** How many groups were open when the current form began. Its content cannot close those. */
  private int outerGroups = 1;

  PdfRecorder(
      PDPage page, PdfLayers layers, AffineTransform upright, Painter painter, String place) {
    super(page, upright, painter);
    this.layers = layers;

    this.place = place;
  }

  void record() throws IOException {
    processPage(getPage());
    leave(1);
    try {
      for (PDAnnotation annotation : getPage().getAnnotations()) {
        record(annotation);
      }
    } catch (IOException e) {
      // A viewer still shows the page itself.
      painter.skip("damaged annotations, with all that follow them");
    }
  }

  private void record(PDAnnotation annotation) throws IOException {
    String kind = String.valueOf(annotation.getSubtype());
    if (annotation.isHidden() || annotation.isNoView() || kind.matches("Link|Popup")) {
      return;
    }
    if (annotation.getNormalAppearanceStream() == null && DRAWN_ANNOTATIONS.contains(kind)) {
      annotation.constructAppearances();
    }
    if (annotation.getNormalAppearanceStream() == null) {
      painter.skip("annotations that hold no drawing");
    } else {
      enter(annotation.getOptionalContent(), 1);
      showAnnotation(annotation);
      leave(1);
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
              : null,
          1);
    } else if (name.equals("EMC")) {
      leave(Math.max(outerGroups, groups.size() - 1));
    } else if (!name.startsWith("T") && !Set.of("ET", "'", "\"", "MP", "DP").contains(name)) {
      super.processOperator(operator, operands);
    }
  }

  @Override
  public void showForm(PDFormXObject form) throws IOException {
    int before = outerGroups;
    int depth = groups.size();
    saveGraphicsState();
    double opacity = 1;
    if (form instanceof PDTransparencyGroup) {
      // A group is painted by itself, and then laid on the page as a whole.
      opacity =
          getGraphicsState().getNonStrokeAlphaConstant() * (blends() ? Painter.PATTERN_OPACITY : 1);
      getGraphicsState().setAlphaConstant(1);
      getGraphicsState().setNonStrokeAlphaConstant(1);
    }
    enter(form.getOptionalContent(), opacity);
    outerGroups = groups.size();
    super.showForm(form);
    outerGroups = before;
    leave(depth);
    restoreGraphicsState();
  }

  @Override
  public void showTransparencyGroup(PDTransparencyGroup group) throws IOException {
    showForm(group);
  }

  private void enter(@Nullable PDPropertyList properties, double opacity) {
    ContentGroup outer = groups.getFirst();
    groups.push(
        new ContentGroup(
            outer.coat.on(layers.names(properties)).faded(opacity),
            outer.isHidden || !layers.shows(properties)));
  }

  private void leave(int depth) {
    while (groups.size() > depth) {
      groups.pop();
    }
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
    if (!groups.getFirst().isHidden) {
      painter.paint(
          currentClip().box(),
          null,
          Painter.PATTERN_GREY,
          coat(Painter.PATTERN_OPACITY * getGraphicsState().getNonStrokeAlphaConstant()));
    }
  }

  @Override
  public void drawImage(PDImage picture) throws IOException {
    if (groups.getFirst().isHidden
        || (picture instanceof PDImageXObject object
            && !layers.shows(object.getOptionalContent()))) {
      painter.skip("pictures on hidden layers");
      return;
    }
    if (picture.getWidth() <= 0 || picture.getHeight() <= 0) {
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
    painter.place(
        new Page.Bitmap(image, placing, coat(getGraphicsState().getNonStrokeAlphaConstant())));
  }

  private void stroke() throws IOException {
    PDGraphicsState state = getGraphicsState();
    paint(
        Painter.pen(
            state.getLineWidth(),
            Math.floorMod(state.getLineCap(), 3),
            Math.floorMod(state.getLineJoin(), 3),
            state.getLineDashPattern().getDashArray(),
            state.getLineDashPattern().getPhase(),
            transformWidth(1)),
        state.getStrokingColor(),
        state.getAlphaConstant());
  }

  private void fill(int windingRule) throws IOException {
    path.setWindingRule(windingRule);
    paint(
        null,
        getGraphicsState().getNonStrokingColor(),
        getGraphicsState().getNonStrokeAlphaConstant());
  }

  private void paint(@Nullable BasicStroke pen, PDColor colour, double opacity) throws IOException {
    int rgb = rgb(colour);
    if (groups.getFirst().isHidden) {
      painter.skip("paths on hidden layers");
    } else if (path.getCurrentPoint() != null && !(darkens() && (rgb & 0xffffff) == 0xffffff)) {
      boolean showsBeneath = blends() || colour.getColorSpace() instanceof PDPattern;
      painter.paint(
          upright.createTransformedShape(path),
          pen,
          rgb,
          coat(opacity * (showsBeneath ? Painter.PATTERN_OPACITY : 1)));
    }
  }

  /** CAD programs merge lines so, and then white paint changes nothing. */
  private boolean darkens() {
    BlendMode mode = getGraphicsState().getBlendMode();
    return mode.equals(BlendMode.MULTIPLY) || mode.equals(BlendMode.DARKEN);
  }

  private boolean blends() {
    return !getGraphicsState().getBlendMode().equals(BlendMode.NORMAL)
        || getGraphicsState().getSoftMask() != null;
  }

  private Page.Coat coat(double opacity) {
    if (getGraphicsState().getSoftMask() != null) {
      painter.skip("soft masks (what they hide is kept)");
    }
    return groups.getFirst().coat.under(currentClip()).faded(opacity);
  }

  private static int rgb(PDColor colour) throws IOException {
    return colour.getColorSpace() instanceof PDPattern ? Painter.PATTERN_GREY : colour.toRGB();
  }
}
