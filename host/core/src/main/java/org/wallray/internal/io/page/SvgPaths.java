package org.wallray.internal.io.page;

import java.awt.geom.AffineTransform;
import java.awt.geom.Arc2D;
import java.awt.geom.Path2D;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Text;

/** Parses SVG's small languages: path data, transforms and lists of numbers. */
final class SvgPaths {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
  private static final Pattern TRANSFORM =
      Pattern.compile("([a-zXY]{5,9})\\s*+\\(([^)]{0,400})\\)");

  private final String data;
  private final Matcher numbers;
  private final Path2D.Double path = new Path2D.Double();
  private int at;
  private Vec here = Vec.ZERO;
  private Vec start = Vec.ZERO;

  /** The last control point, which a smooth curve of the same kind mirrors. */
  private Vec control = Vec.ZERO;

  private char before;

  private SvgPaths(String data) {
    this.data = data;
    numbers = NUMBER.matcher(data);
  }

  static double[] numbers(String text) {
    return NUMBER
        .matcher(text)
        .results()
        .limit(16)
        .mapToDouble(number -> Double.parseDouble(number.group()))
        .toArray();
  }

  static AffineTransform transform(String text) {
    AffineTransform all = new AffineTransform();
    TRANSFORM
        .matcher(text)
        .results()
        .forEach(
            step -> {
              double[] given = numbers(step.group(2));
              double[] v = Arrays.copyOf(given, 6);
              switch (step.group(1)) {
                case "matrix" -> all.concatenate(new AffineTransform(v));
                case "translate" -> all.translate(v[0], v[1]);
                case "scale" -> all.scale(v[0], given.length > 1 ? v[1] : v[0]);
                case "rotate" -> all.rotate(Math.toRadians(v[0]), v[1], v[2]);
                case "skewX" -> all.shear(Math.tan(Math.toRadians(v[0])), 0);
                case "skewY" -> all.shear(0, Math.tan(Math.toRadians(v[0])));
                default ->
                    throw new InputException("unknown transform " + Text.quote(step.group(1)));
              }
            });
    return all;
  }

  /** {@code counter} hears each segment. */
  static Path2D path(String data, Runnable counter) {
    SvgPaths parser = new SvgPaths(data);
    char command = ' ';
    while (parser.skipSpaces()) {
      counter.run();
      if (Character.isLetter(data.charAt(parser.at))) {
        command = data.charAt(parser.at++);
      } else if (Character.toUpperCase(command) == 'Z') {
        command = ' ';
      } else if (Character.toUpperCase(command) == 'M') {
        command = command == 'm' ? 'l' : 'L';
      }
      parser.segment(
          Character.toUpperCase(command), Character.isLowerCase(command) ? parser.here : Vec.ZERO);
    }
    return parser.path;
  }

  private void segment(char kind, Vec origin) {
    if (path.getCurrentPoint() == null && kind != 'M') {
      throw damaged();
    }
    switch (kind) {
      case 'M' -> {
        here = point(origin);
        start = here;
        path.moveTo(here.x(), here.y());
      }
      case 'L' -> lineTo(point(origin));
      case 'H' -> lineTo(new Vec(origin.x() + number(), here.y()));
      case 'V' -> lineTo(new Vec(here.x(), origin.y() + number()));
      case 'C', 'S' -> {
        Vec first = kind == 'C' ? point(origin) : mirrored("CS");
        control = point(origin);
        here = point(origin);
        path.curveTo(first.x(), first.y(), control.x(), control.y(), here.x(), here.y());
      }
      case 'Q', 'T' -> {
        control = kind == 'Q' ? point(origin) : mirrored("QT");
        here = point(origin);
        path.quadTo(control.x(), control.y(), here.x(), here.y());
      }
      case 'A' ->
          arcTo(
              Math.abs(number()),
              Math.abs(number()),
              Math.toRadians(number()),
              flag(),
              flag(),
              point(origin));
      case 'Z' -> {
        path.closePath();
        here = start;
      }
      default -> throw damaged();
    }
    before = kind;
  }

  private Vec mirrored(String kinds) {
    return kinds.indexOf(before) >= 0 ? here.plus(here.minus(control)) : here;
  }

  private void lineTo(Vec end) {
    here = end;
    path.lineTo(end.x(), end.y());
  }

  /** Seen along its axes and scaled by its radii, the ellipse is a circle. */
  private void arcTo(double rx, double ry, double turn, boolean large, boolean sweep, Vec end) {
    Vec axis = Vec.atAngle(turn);
    Vec half = new Vec(axis.dot(here.minus(end)) / 2 / rx, axis.cross(here.minus(end)) / 2 / ry);
    if (half.length() > 0 && Double.isFinite(half.length())) {
      double radius = Math.max(1, half.length());
      Vec centre =
          half.left()
              .unit()
              .times((large == sweep ? 1 : -1) * Math.sqrt(radius * radius - half.dot(half)));
      double from = half.minus(centre).angle();
      double degrees = Math.toDegrees(half.times(-1).minus(centre).angle() - from);
      degrees += sweep && degrees < 0 ? 360 : !sweep && degrees > 0 ? -360 : 0;
      AffineTransform back =
          AffineTransform.getTranslateInstance((here.x() + end.x()) / 2, (here.y() + end.y()) / 2);
      back.rotate(turn);
      back.scale(rx, ry);
      path.append(
          new Arc2D.Double(
                  centre.x() - radius,
                  centre.y() - radius,
                  2 * radius,
                  2 * radius,
                  -Math.toDegrees(from),
                  -degrees,
                  Arc2D.OPEN)
              .getPathIterator(back),
          true);
    }
    lineTo(end);
  }

  private Vec point(Vec origin) {
    return origin.plus(new Vec(number(), number()));
  }

  private double number() {
    if (!skipSpaces() || !numbers.region(at, data.length()).lookingAt()) {
      throw damaged();
    }
    at = numbers.end();
    return Double.parseDouble(numbers.group());
  }

  /** One digit, which need not be followed by a space. */
  private boolean flag() {
    if (!skipSpaces()) {
      throw damaged();
    }
    return data.charAt(at++) == '1';
  }

  /** Returns whether anything is left. */
  private boolean skipSpaces() {
    while (at < data.length()
        && (data.charAt(at) == ',' || Character.isWhitespace(data.charAt(at)))) {
      at++;
    }
    return at < data.length();
  }

  private InputException damaged() {
    return new InputException("a path is damaged at its character " + (at + 1));
  }
}
