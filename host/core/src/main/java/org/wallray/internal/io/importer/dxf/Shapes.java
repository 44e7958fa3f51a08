package org.wallray.internal.io.importer.dxf;

import java.awt.geom.AffineTransform;
import java.util.ArrayList;
import java.util.List;
import org.wallray.internal.io.importer.dxf.Entity.Vertex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.value.Limits;

/** Turns entities into straight strokes. */
final class Shapes {

  private static final int CLOSED = 1;
  private static final int THREE_DIMENSIONAL = 8;
  private static final int MESH = 16 | 64;

  /** How far an entity's normal may lean from the vertical. */
  private static final double LEVEL = 1e-3;

  private Shapes() {}

  static Shape of(Entity entity) {
    boolean inWorld =
        entity.type.equals("LINE")
            || (entity.type.equals("POLYLINE") && entity.hasFlag(THREE_DIMENSIONAL));
    double up = entity.number(230, 1);
    if (entity.number(60, 0) == 1) {
      return new Shape.Skipped(entity.layer, "invisible");
    }
    if (entity.number(67, 0) == 1) {
      return new Shape.Skipped(entity.layer, "in paper space");
    }
    if (!inWorld && entity.point(210).length() > LEVEL * Math.abs(up)) {
      return new Shape.Skipped(entity.layer, "not level");
    }
    // An entity seen from below has its own x axis reversed.
    AffineTransform own = AffineTransform.getScaleInstance(inWorld || up >= 0 ? 1 : -1, 1);
    List<Stroke> strokes = new ArrayList<>();
    switch (entity.type) {
      case "LINE" -> strokes.add(new Stroke(entity.point(10), entity.point(11), 0, false));
      case "CIRCLE" ->
          strokes.addAll(Arcs.about(entity.point(10), entity.number(40, 0), 0, 2 * Math.PI, 0));
      case "ARC" -> {
        double from = Math.toRadians(entity.number(50, 0));
        strokes.addAll(
            Arcs.about(
                entity.point(10),
                entity.number(40, 0),
                from,
                sweep(from, Math.toRadians(entity.number(51, 360))),
                0));
      }
      case "ELLIPSE" -> {
        Vec major = entity.point(11);
        Vec minor = major.left().times(Math.copySign(entity.number(40, 1), up));
        own.setTransform(
            major.x(), major.y(), minor.x(), minor.y(), entity.number(10, 0), entity.number(20, 0));
        strokes.addAll(
            Arcs.about(
                Vec.ZERO,
                1,
                entity.number(41, 0),
                sweep(entity.number(41, 0), entity.number(42, 2 * Math.PI)),
                0));
      }
      case "LWPOLYLINE", "POLYLINE" -> {
        if (entity.type.equals("POLYLINE") && entity.hasFlag(MESH)) {
          return new Shape.Skipped(entity.layer, "mesh");
        }
        addPolyline(strokes, entity);
      }
      case "INSERT" -> {
        own.translate(entity.number(10, 0), entity.number(20, 0));
        own.rotate(Math.toRadians(entity.number(50, 0)));
        return new Shape.Insert(
            entity.layer,
            entity.name,
            entity.place,
            own,
            new Vec(entity.number(41, 1), entity.number(42, 1)),
            (int) Math.max(1, entity.number(70, 1)),
            (int) Math.max(1, entity.number(71, 1)),
            new Vec(entity.number(44, 0), entity.number(45, 0)));
      }
      default -> {
        return new Shape.Skipped(entity.layer, entity.type);
      }
    }
    return new Shape.Strokes(
        entity.layer, strokes.stream().map(stroke -> transformed(stroke, own)).toList());
  }

  static Stroke transformed(Stroke stroke, AffineTransform transform) {
    double[] xy = {stroke.a().x(), stroke.a().y(), stroke.b().x(), stroke.b().y()};
    transform.transform(xy, 0, xy, 0, 2);
    return new Stroke(
        new Vec(xy[0], xy[1]),
        new Vec(xy[2], xy[3]),
        stroke.width() * Math.sqrt(Math.abs(transform.getDeterminant())),
        stroke.curved());
  }

  /** Anticlockwise; equal ends mean a whole turn. */
  private static double sweep(double from, double to) {
    double sweep = (to - from) % (2 * Math.PI);
    return sweep > 1e-9 ? sweep : sweep + 2 * Math.PI;
  }

  private static void addPolyline(List<Stroke> strokes, Entity entity) {
    List<Vertex> vertices = entity.vertices;
    double usualWidth = entity.number(entity.type.equals("POLYLINE") ? 40 : 43, 0);
    for (int i = 0; i < vertices.size() - (entity.hasFlag(CLOSED) ? 0 : 1); i++) {
      Limits.check(entity.place, "lines", strokes.size(), Limits.DRAWING_SEGMENTS);
      Vertex vertex = vertices.get(i);
      Vertex next = vertices.get((i + 1) % vertices.size());
      double width = Math.max(0, vertex.width > 0 ? vertex.width : usualWidth);
      strokes.addAll(
          Arcs.between(
              new Vec(vertex.x, vertex.y),
              new Vec(next.x, next.y),
              4 * Math.atan(vertex.bulge),
              width));
    }
  }
}
