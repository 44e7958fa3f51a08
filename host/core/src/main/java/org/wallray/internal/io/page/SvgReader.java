package org.wallray.internal.io.page;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.wallray.internal.io.page.SvgTree.SvgElement;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;

/** Collects the shapes and embedded pictures of an SVG drawing. Its named groups are layers. */
final class SvgReader {
  private static final Map<String, Double> METRES =
      Map.of("mm", 0.001, "cm", 0.01, "in", 0.0254, "pt", 0.0254 / 72, "pc", 0.0254 / 6);
  private static final double PIXEL_METRES = 0.0254 / 96;
  private static final List<String> INHERITED =
      List.of(
          "fill",
          "stroke",
          "stroke-width",
          "stroke-dasharray",
          "fill-rule",
          "fill-opacity",
          "stroke-opacity",
          "visibility",
          "color");

  /** Ids that drawing programs make up, and that name no layer. */
  private static final Pattern MADE_UP =
      Pattern.compile("(g|path|rect|line|svg|use|surface|polyline|polygon)[\\d_-]*");

  private static final int UNKNOWN_COLOUR = 0xa0a0a0;
  private static final int MOST_DEPTH = 250;

  private final SvgTree tree;
  private final Painter painter;
  private final String file;
  private final Rectangle2D view;
  private long visits;

  private SvgReader(String text, String file) {
    this.file = file;
    tree = new SvgTree(text, file);
    painter = new Painter(file);
    Map<String, String> own = tree.root.attributes();
    double[] box = SvgPaths.numbers(own.getOrDefault("viewBox", ""));
    view =
        box.length == 4
            ? new Rectangle2D.Double(box[0], box[1], box[2], box[3])
            : new Rectangle2D.Double(0, 0, length(own, "width", 0), length(own, "height", 0));
  }

  static Page read(String text, String file, Consumer<String> notes) {
    SvgReader reader = new SvgReader(text, file);
    Rectangle2D view = reader.view;
    Map<String, String> own = reader.tree.styled(reader.tree.root);
    for (SvgElement child : reader.tree.root.children()) {
      reader.visit(
          child, own, new AffineTransform(1, 0, 0, -1, -view.getX(), view.getMaxY()), "", 0);
    }
    // Where the sheet and the view differ in shape, the view is fitted into it.
    boolean hasSize =
        Stream.of("width", "height")
            .allMatch(side -> METRES.containsKey(unitOf(own.getOrDefault(side, ""))));
    return reader.painter.page(
        view.getWidth(),
        view.getHeight(),
        hasSize
            ? PIXEL_METRES
                * Math.min(
                    length(own, "width", 0) / view.getWidth(),
                    length(own, "height", 0) / view.getHeight())
            : null,
        notes);
  }

  private void visit(
      SvgElement node,
      Map<String, String> outer,
      AffineTransform placed,
      String outerLayer,
      int depth) {
    String place = file + ":" + node.line();
    Limits.check(place, "elements once copies are expanded", ++visits, 2L * Limits.PAGE_PATHS);
    Limits.check(place, "levels of nesting", depth, MOST_DEPTH);
    Map<String, String> style = tree.styled(node);
    INHERITED.stream()
        .filter(
            key -> outer.containsKey(key) && style.getOrDefault(key, "inherit").equals("inherit"))
        .forEach(key -> style.put(key, outer.get(key)));
    if ("none".equals(style.get("display")) || length(style, "opacity", 1) < 0.5) {
      painter.skip("hidden or see-through elements");
      return;
    }
    AffineTransform transform = new AffineTransform(placed);
    transform.concatenate(
        InputException.at(place, () -> SvgPaths.transform(style.getOrDefault("transform", ""))));
    String name =
        style.getOrDefault(
            "label",
            node.tag().equals("g") || outerLayer.isEmpty()
                ? style.getOrDefault(
                    "class", node.tag().equals("g") ? style.getOrDefault("id", "") : "")
                : "");
    String layer = name.isEmpty() || MADE_UP.matcher(name).matches() ? outerLayer : name;
    if (style.containsKey("clip-path") || style.containsKey("mask")) {
      painter.skip("clips (what they hide is kept)");
    }
    switch (node.tag()) {
      case "g", "a", "switch", "svg" -> {
        transform.concatenate(viewport(node, style));
        node.children().forEach(child -> visit(child, style, transform, layer, depth + 1));
      }
      case "use" -> {
        SvgElement used =
            style.getOrDefault("href", "").startsWith("#")
                ? tree.byId.get(style.getOrDefault("href", "").substring(1))
                : null;
        if (used == null) {
          painter.skip("references to other files");
        } else {
          transform.concatenate(viewport(used, style));
          (used.tag().equals("symbol") ? used.children() : List.of(used))
              .forEach(child -> visit(child, style, transform, layer, depth + 1));
        }
      }
      case "image" -> addImage(style, transform, place);
      case "text" -> painter.skip("texts");
      default ->
          InputException.at(place, () -> shape(node.tag(), style))
              .ifPresent(shape -> paint(shape, style, transform, layer));
    }
  }

  /** For an element that is placed by x and y, and may fit a view into its width and height. */
  private static AffineTransform viewport(SvgElement content, Map<String, String> placing) {
    AffineTransform transform =
        AffineTransform.getTranslateInstance(length(placing, "x", 0), length(placing, "y", 0));
    double[] box = SvgPaths.numbers(content.attributes().getOrDefault("viewBox", ""));
    if (box.length == 4) {
      double scale =
          Math.min(
              length(placing, "width", box[2]) / box[2],
              length(placing, "height", box[3]) / box[3]);
      transform.translate(
          (length(placing, "width", box[2]) - scale * box[2]) / 2,
          (length(placing, "height", box[3]) - scale * box[3]) / 2);
      transform.scale(scale, scale);
      transform.translate(-box[0], -box[1]);
    }
    return transform;
  }

  private Optional<Shape> shape(String tag, Map<String, String> style) {
    ToDoubleFunction<String> n =
        key ->
            length(style, key, 0)
                * (style.getOrDefault(key, "").endsWith("%")
                    ? (key.matches(".*(x|width).*") ? view.getWidth() : view.getHeight()) / 100
                    : 1);
    double rx = n.applyAsDouble(tag.equals("circle") ? "r" : "rx");
    double ry = n.applyAsDouble(tag.equals("circle") ? "r" : "ry");
    String points = style.getOrDefault("points", "");
    return Optional.ofNullable(
        switch (tag) {
          case "path" -> SvgPaths.path(style.getOrDefault("d", ""), painter::count);
          case "polyline", "polygon" ->
              points.isEmpty()
                  ? null
                  : SvgPaths.path(
                      "M" + points + (tag.equals("polygon") ? "Z" : ""), painter::count);
          case "line" ->
              new Line2D.Double(
                  n.applyAsDouble("x1"),
                  n.applyAsDouble("y1"),
                  n.applyAsDouble("x2"),
                  n.applyAsDouble("y2"));
          case "rect" ->
              new Rectangle2D.Double(
                  n.applyAsDouble("x"),
                  n.applyAsDouble("y"),
                  n.applyAsDouble("width"),
                  n.applyAsDouble("height"));
          case "circle", "ellipse" ->
              new Ellipse2D.Double(
                  n.applyAsDouble("cx") - rx, n.applyAsDouble("cy") - ry, 2 * rx, 2 * ry);
          default -> null;
        });
  }

  private void paint(
      Shape shape, Map<String, String> style, AffineTransform transform, String layer) {
    Path2D path = new Path2D.Double(shape, transform);
    path.setWindingRule(
        "evenodd".equals(style.get("fill-rule")) ? Path2D.WIND_EVEN_ODD : Path2D.WIND_NON_ZERO);
    if (!(shape instanceof Line2D)) {
      colour(style, "fill", "black")
          .ifPresent(rgb -> painter.paint(path, Double.NaN, rgb, layer, null));
    }
    if (SvgPaths.numbers(style.getOrDefault("stroke-dasharray", "")).length > 1) {
      painter.skip("dashed lines");
      return;
    }
    double enlarged =
        "non-scaling-stroke".equals(style.get("vector-effect"))
            ? 0
            : Math.sqrt(Math.abs(transform.getDeterminant()));
    colour(style, "stroke", "none")
        .ifPresent(
            rgb ->
                painter.paint(
                    path, Math.abs(length(style, "stroke-width", 1)) * enlarged, rgb, layer, null));
  }

  /** Patterns, gradients and unknown names count as grey. */
  private static OptionalInt colour(Map<String, String> style, String key, String usual) {
    String paint = style.getOrDefault(key, usual);
    if (paint.equals("none")
        || paint.equals("transparent")
        || "hidden".equals(style.get("visibility"))
        || length(style, key + "-opacity", 1) < 0.5) {
      return OptionalInt.empty();
    }
    return OptionalInt.of(
        Colours.parse(paint.equals("currentColor") ? style.getOrDefault("color", "black") : paint)
            .orElse(UNKNOWN_COLOUR));
  }

  private void addImage(Map<String, String> style, AffineTransform transform, String place) {
    String link = style.getOrDefault("href", "");
    if (!link.startsWith("data:image/")
        || link.startsWith("data:image/svg")
        || !link.contains(";base64,")) {
      painter.skip("references to other files");
      return;
    }
    byte[] bytes;
    try {
      bytes = Base64.getMimeDecoder().decode(link.substring(link.indexOf(',') + 1));
    } catch (IllegalArgumentException e) {
      throw new InputException(place, "an embedded picture is damaged");
    }
    Page picture = Bitmaps.page(bytes, place);
    Page.Bitmap bitmap = (Page.Bitmap) picture.items().get(0);
    painter.admit(bitmap.image().getWidth(), bitmap.image().getHeight());
    double height = length(style, "height", picture.height());
    transform.concatenate(
        new AffineTransform(
            length(style, "width", picture.width()) / picture.width(),
            0,
            0,
            -height / picture.height(),
            length(style, "x", 0),
            length(style, "y", 0) + height));
    transform.concatenate(bitmap.placing());
    painter.place(bitmap.image(), transform);
  }

  /** In the drawing's own units. */
  private static double length(Map<String, String> attributes, String key, double usual) {
    String text = attributes.getOrDefault(key, "");
    double[] numbers = SvgPaths.numbers(text);
    return numbers.length == 0
        ? usual
        : numbers[0] * METRES.getOrDefault(unitOf(text), PIXEL_METRES) / PIXEL_METRES;
  }

  private static String unitOf(String length) {
    return length.substring(Math.max(0, length.length() - 2));
  }
}
