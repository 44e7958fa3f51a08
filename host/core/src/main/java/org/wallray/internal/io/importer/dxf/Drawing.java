package org.wallray.internal.io.importer.dxf;

import java.awt.geom.AffineTransform;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.wallray.internal.io.format.Reading;
import org.wallray.internal.io.importer.shapes.Areas;
import org.wallray.internal.io.importer.shapes.Linework;
import org.wallray.internal.io.importer.shapes.Stencil;
import org.wallray.internal.io.importer.shapes.Stroke;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Overlays;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.LengthUnit;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Text;

/** A DXF drawing's model space, with its blocks and external references expanded and clipped. */
public final class Drawing implements Linework {
  /** Shapes visited in expanding blocks; a few nested ones can stand for billions. */
  private static final long MAX_VISITS = 5_000_000;

  /** Each is worked out for every copy of its block. */
  private static final long MAX_CLIP_POINTS = 200_000;

  /**
   * Where some shapes are placed.
   *
   * @param prefix of their layers' names, which in an external reference is its block's name
   * @param layer what their layer 0 becomes
   */
  private record Placing(
      DxfFile file,
      String prefix,
      String layer,
      AffineTransform transform,
      @Nullable Stencil clip) {}

  private final DxfFile top;
  private final ExternalReferences references;
  private final Map<String, Showing> showing = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  public Drawing(Path file, Reading reading) {
    top = DxfFile.read(file, reading, 0);
    references = new ExternalReferences(top, reading);
    showing.putAll(top.layers);
  }

  @Override
  public Optional<LengthUnit> unit() {
    return Optional.ofNullable(top.unit);
  }

  @Override
  public Map<String, DrawingLayer> layers() {
    Map<String, Long> counts = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    visit(
        layer -> true,
        new Visitor() {
          @Override
          public void lines(
              String layer, Collection<String> blocks, int count, Supplier<List<Stroke>> lines) {
            counts.merge(layer, (long) count, Long::sum);
          }

          @Override
          public void area(
              String layer,
              Collection<String> blocks,
              int sides,
              Supplier<Geometry> area,
              Supplier<List<Stroke>> outline) {
            counts.merge(layer, (long) sides, Long::sum);
          }

          @Override
          public void skipped(String layer, String reason) {
            counts.putIfAbsent(layer, 0L);
          }
        });
    Map<String, DrawingLayer> layers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    counts.forEach(
        (layer, count) ->
            layers.put(layer, new DrawingLayer(count, showing.getOrDefault(layer, Showing.ON))));
    return layers;
  }

  @Override
  public void visit(Predicate<String> thawed, Visitor visitor) {
    new Expansion(thawed, visitor)
        .expand(top.model, new Placing(top, "", "0", new AffineTransform(), null));
  }

  private final class Expansion {
    private final Predicate<String> thawed;
    private final Visitor visitor;
    private final Deque<String> names = new ArrayDeque<>();
    private final Set<List<DxfShape>> open = Collections.newSetFromMap(new IdentityHashMap<>());
    private long visits;
    private long clipPoints;

    Expansion(Predicate<String> thawed, Visitor visitor) {
      this.thawed = thawed;
      this.visitor = visitor;
    }

    void expand(List<DxfShape> shapes, Placing at) {
      open.add(shapes);
      for (DxfShape shape : shapes) {
        Limits.check(
            top.path.toString(), "entities once blocks are expanded", ++visits, MAX_VISITS);
        String layer = shape.layer().equals("0") ? at.layer : at.prefix + shape.layer();
        if (shape instanceof DxfShape.Insert insert) {
          insert(insert, layer, at);
        } else if (shape instanceof DxfShape.Strokes lines) {
          visitor.lines(layer, names, shape.size(), () -> placed(lines.strokes(), at));
        } else if (shape instanceof DxfShape.Fill fill) {
          visitor.area(
              layer,
              names,
              shape.size(),
              () -> placed(fill.rings(), at.transform, at.clip),
              () -> placed(sides(fill), at));
        } else {
          visitor.skipped(layer, ((DxfShape.Skipped) shape).reason());
        }
      }
      open.remove(shapes);
    }

    private void insert(DxfShape.Insert insert, String layer, Placing at) {
      DxfFile.Block block = at.file.blocks.get(insert.block());
      if (showing.get(layer) == Showing.FROZEN && !thawed.test(layer)) {
        visitor.skipped(layer, "hidden block on the frozen layer " + Text.quote(layer));
      } else if (block == null) {
        visitor.skipped(layer, "missing block " + Text.quote(insert.block()));
      } else if (block.path().isEmpty()) {
        if (open.contains(block.shapes())) {
          throw new InputException(
              insert.place(), "the block " + Text.quote(insert.block()) + " contains itself");
        }
        place(
            insert,
            block.base(),
            block.shapes(),
            new Placing(at.file, at.prefix, layer, at.transform, at.clip),
            at.file.clip(insert));
      } else if (!block.isOverlay() || at.file.equals(top)) {
        // Drawings may refer to each other; each then shows once.
        references
            .find(at.file, block.path())
            .filter(file -> !open.contains(file.model))
            .ifPresent(
                file -> {
                  String prefix = insert.block() + "|";
                  file.layers.forEach((name, state) -> showing.putIfAbsent(prefix + name, state));
                  place(
                      insert,
                      file.base,
                      file.model,
                      new Placing(file, prefix, layer, at.transform, at.clip),
                      at.file.clip(insert));
                });
      }
    }

    private void place(
        DxfShape.Insert insert, Vec base, List<DxfShape> shapes, Placing at, List<Vec> clip) {
      Limits.check(insert.place(), "levels of nested blocks", open.size(), Limits.NESTING);
      visits += (long) insert.columns() * insert.rows();
      Limits.check(insert.place(), "entities once blocks are expanded", visits, MAX_VISITS);
      names.push(insert.block());
      for (int copy = 0; copy < insert.columns() * insert.rows(); copy++) {
        AffineTransform placed = new AffineTransform(at.transform);
        placed.concatenate(insert.frame());
        placed.translate(
            copy % insert.columns() * insert.spacing().x(),
            Math.floorDiv(copy, insert.columns()) * insert.spacing().y());
        placed.scale(insert.scale().x(), insert.scale().y());
        placed.translate(-base.x(), -base.y());
        clipPoints += clip.size();
        Limits.check(insert.place(), "points of clips", clipPoints, MAX_CLIP_POINTS);
        expand(
            shapes,
            new Placing(
                at.file,
                at.prefix,
                at.layer,
                placed,
                clip.isEmpty() ? at.clip : new Stencil(placed(List.of(clip), placed, at.clip))));
      }
      names.pop();
    }
  }

  private static List<Stroke> sides(DxfShape.Fill fill) {
    return fill.rings().stream()
        .flatMap(
            ring ->
                Stroke.along(Stream.concat(ring.stream(), ring.stream().limit(1)).toList(), false)
                    .stream())
        .toList();
  }

  private static List<Stroke> placed(List<Stroke> lines, Placing at) {
    List<Stroke> strokes =
        lines.stream().map(stroke -> DxfShapes.transformed(stroke, at.transform)).toList();
    return at.clip == null ? strokes : at.clip.inside(strokes);
  }

  private Geometry placed(
      List<List<Vec>> rings, AffineTransform transform, @Nullable Stencil clip) {
    Geometry area =
        InputException.at(
            top.path.toString(),
            () ->
                Areas.within(
                    rings.stream()
                        .map(
                            ring ->
                                ring.stream()
                                    .map(point -> DxfShapes.transformed(point, transform))
                                    .toList())
                        .toList()));
    return clip == null ? area : Overlays.intersection(area, clip.area());
  }
}
