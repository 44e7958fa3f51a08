package org.wallray.internal.io.importer.dxf;

import java.awt.geom.AffineTransform;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.wallray.internal.io.importer.dxf.Entity.Vertex;
import org.wallray.internal.io.importer.shapes.Arcs;
import org.wallray.internal.io.importer.shapes.Stroke;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.value.Limits;

/** Turns entities into straight strokes and filled areas. */
final class DxfShapes {

  private static final int CLOSED = 1;
  private static final int THREE_DIMENSIONAL = 8;
  private static final int MESH = 16 | 64;

  /** How far an entity's normal may lean from the vertical. */
  private static final double LEVEL = 1e-3;

  private DxfShapes() {}

  static DxfShape of(Entity entity) {
    boolean inWorld =
        Set.of("LINE", "SPLINE", "MLINE").contains(entity.type)
            || (entity.type.equals("POLYLINE") && entity.hasFlag(THREE_DIMENSIONAL));
    double up = entity.number(230, 1);
    if (entity.number(60, 0) == 1) {
      return new DxfShape.Skipped(entity.layer, "invisible");
    }
    if (entity.number(67, 0) == 1) {
      return new DxfShape.Skipped(entity.layer, "in paper space");
    }
    if (!inWorld && entity.point(210).length() > LEVEL * Math.abs(up)) {
      return new DxfShape.Skipped(entity.layer, "not level");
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
                Arcs.sweep(from, Math.toRadians(entity.number(51, 360))),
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
                Arcs.sweep(entity.number(41, 0), entity.number(42, 2 * Math.PI)),
                0));
      }
      case "LWPOLYLINE", "POLYLINE" -> {
        if (entity.type.equals("POLYLINE") && entity.hasFlag(MESH)) {
          return new DxfShape.Skipped(entity.layer, "mesh");
        }
        addPolyline(strokes, entity);
      }
      case "SPLINE" -> strokes.addAll(Stroke.along(spline(entity), true));
      case "MLINE" -> strokes.addAll(Multilines.strokes(entity.sequence));
      case "HATCH" -> {
        return fill(entity, Hatches.rings(entity.sequence), own);
      }
      case "SOLID", "TRACE" -> {
        // The corners are given in a zigzag.
        Vec last =
            new Vec(
                entity.number(13, entity.number(12, 0)), entity.number(23, entity.number(22, 0)));
        return fill(
            entity,
            List.of(List.of(entity.point(10), entity.point(11), last, entity.point(12))),
            own);
      }
      case "INSERT" -> {
        own.translate(entity.number(10, 0), entity.number(20, 0));
        own.rotate(Math.toRadians(entity.number(50, 0)));
        return new DxfShape.Insert(
            entity.layer,
            entity.name,
            entity.place,
            entity.leadsTo,
            own,
            new Vec(entity.number(41, 1), entity.number(42, 1)),
            (int) Math.max(1, entity.number(70, 1)),
            (int) Math.max(1, entity.number(71, 1)),
            new Vec(entity.number(44, 0), entity.number(45, 0)));
      }
      default -> {
        return new DxfShape.Skipped(entity.layer, entity.type);
      }
    }
    return new DxfShape.Strokes(
        entity.layer, strokes.stream().map(stroke -> transformed(stroke, own)).toList());
  }

  private static List<Vec> spline(Entity entity) {
    List<Vec> controls = entity.sequence.points(10);
    if (!controls.isEmpty()) {
      return Splines.byControls(
          (int) entity.number(71, 3), entity.sequence.all(40), controls, entity.sequence.all(41));
    }
    List<Vec> fitted = entity.sequence.points(11);
    return Splines.through(
        entity.hasFlag(CLOSED)
            ? Stream.concat(fitted.stream(), fitted.stream().limit(1)).toList()
            : fitted,
        entity.point(12),
        entity.point(13));
  }

  private static DxfShape fill(Entity entity, List<List<Vec>> rings, AffineTransform own) {
    return rings.isEmpty()
        ? new DxfShape.Skipped(entity.layer, entity.type + " without a boundary")
        : new DxfShape.Fill(
            entity.layer,
            rings.stream()
                .map(ring -> ring.stream().map(point -> transformed(point, own)).toList())
                .toList());
  }

  static Vec transformed(Vec point, AffineTransform transform) {
    double[] xy = {point.x(), point.y()};
    transform.transform(xy, 0, xy, 0, 1);
    return new Vec(xy[0], xy[1]);
  }

  static Stroke transformed(Stroke stroke, AffineTransform transform) {
    return new Stroke(
        transformed(stroke.a(), transform),
        transformed(stroke.b(), transform),
        stroke.width() * Math.sqrt(Math.abs(transform.getDeterminant())),
        stroke.curved());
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
