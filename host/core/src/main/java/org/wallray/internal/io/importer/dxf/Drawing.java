package org.wallray.internal.io.importer.dxf;

import java.awt.geom.AffineTransform;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.io.format.TextFile;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.LengthUnit;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Text;

/**
 * An ASCII DXF drawing, from R12 on: the lines of its model space, by layer, with blocks expanded.
 */
public final class Drawing {
  /** Shapes visited in expanding blocks; a few nested ones can stand for billions. */
  private static final long MAX_VISITS = 5_000_000;

  /** Lines kept from the whole file, on any layer. */
  private static final long MAX_STORED = 2L * Limits.DRAWING_SEGMENTS;

  private static final int MAX_LAYERS = 50_000;
  private static final int SPLINE_CONTROL_POINT = 16;
  private static final Map<Integer, LengthUnit> UNITS =
      Map.of(
          1,
          LengthUnit.IN,
          2,
          LengthUnit.FT,
          4,
          LengthUnit.MM,
          5,
          LengthUnit.CM,
          6,
          LengthUnit.M,
          10,
          LengthUnit.YD,
          14,
          LengthUnit.DM);

  private record Block(Vec base, List<Shape> shapes) {}

  private interface Visitor {
    void visit(String layer, Shape shape, AffineTransform transform);
  }

  private final String file;
  private final List<Shape> model = new ArrayList<>();
  private final Map<String, Block> blocks = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<String, String> layerNames = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private @Nullable LengthUnit unit;
  private long stored;
  private long visits;

  public static Drawing read(Path file) {
    TextFile.checkSize(file, Limits.DRAWING_BYTES);
    try (PushbackInputStream in = new PushbackInputStream(Files.newInputStream(file), 4)) {
      byte[] head = in.readNBytes(4);
      in.unread(head);
      boolean wide = TextFile.wideEncoding(head).isPresent();
      return new Drawing(
          wide
              ? new ByteArrayInputStream(TextFile.read(file).getBytes(StandardCharsets.UTF_8))
              : in,
          file.toString());
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
  }

  private Drawing(InputStream in, String file) throws IOException {
    this.file = file;
    Groups groups = new Groups(in, file);
    boolean hasEntities = false;
    groups.next();
    while (groups.code() >= 0 && !is(groups, "EOF")) {
      if (is(groups, "SECTION") && groups.next()) {
        String section = groups.text().toUpperCase(Locale.ROOT);
        groups.next();
        hasEntities |= section.equals("ENTITIES");
        switch (section) {
          case "HEADER" -> readHeader(groups);
          case "BLOCKS", "ENTITIES" -> readShapes(groups);
          default -> {}
        }
      } else {
        groups.next();
      }
    }
    if (!hasEntities) {
      throw new InputException(
          file, "there is no ENTITIES section; the file is cut short, or is not a DXF drawing");
    }
  }

  private static boolean is(Groups groups, String marker) {
    return groups.code() == 0 && groups.text().equalsIgnoreCase(marker);
  }

  private void readHeader(Groups groups) throws IOException {
    for (String variable = ""; groups.code() > 0; groups.next()) {
      if (groups.code() == 9) {
        variable = groups.text().toUpperCase(Locale.ROOT);
      } else if (variable.equals("$INSUNITS")) {
        unit = UNITS.get((int) groups.number());
      } else if (variable.equals("$DWGCODEPAGE")) {
        groups.useCodePage();
      }
    }
  }

  private void readShapes(Groups groups) throws IOException {
    List<Shape> shapes = model;
    while (!is(groups, "ENDSEC")) {
      if (groups.code() != 0) {
        throw groups.error(
            groups.code() < 0
                ? "the file is cut short"
                : "expected the start of an entity; the file is damaged");
      }
      Entity entity = new Entity(groups);
      entity.layer = layerNames.computeIfAbsent(entity.layer, name -> name);
      Limits.check(entity.place, "layers", layerNames.size(), MAX_LAYERS);
      while (is(groups, "VERTEX")) {
        Entity vertex = new Entity(groups);
        store(vertex, 1);
        if (!vertex.hasFlag(SPLINE_CONTROL_POINT)) {
          entity.vertices.add(vertex.asVertex());
        }
      }
      switch (entity.type) {
        case "BLOCK" -> {
          shapes = new ArrayList<>();
          store(entity, 4);
          blocks.put(entity.name, new Block(entity.point(10), shapes));
        }
        case "ENDBLK", "SEQEND", "ATTRIB", "ATTDEF" -> {}
        default -> {
          Shape shape = Shapes.of(entity);
          store(
              entity,
              shape instanceof Shape.Strokes lines
                  ? Math.max(1, lines.strokes().size())
                  : shape instanceof Shape.Insert ? 3 : 1);
          shapes.add(shape);
        }
      }
    }
  }

  private void store(Entity entity, int size) {
    stored += size;
    Limits.check(
        entity.place,
        "lines and entities; purge the drawing, or export the wall layers alone",
        stored,
        MAX_STORED);
  }

  /** The unit that the header claims, if any. */
  public Optional<LengthUnit> unit() {
    return Optional.ofNullable(unit);
  }

  /** How many lines each layer has, in order of name. */
  public Map<String, Long> layers() {
    Map<String, Long> counts = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    expand(
        (layer, shape, transform) ->
            counts.merge(
                layer,
                shape instanceof Shape.Strokes lines ? (long) lines.strokes().size() : 0,
                Long::sum));
    return counts;
  }

  /**
   * The lines of some layers, in the drawing's units. {@code skipped} counts what else they hold.
   */
  public Map<String, List<Stroke>> strokes(Predicate<String> wanted, Map<String, Long> skipped) {
    Map<String, List<Stroke>> strokes = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    long[] total = {0};
    expand(
        (layer, shape, transform) -> {
          if (wanted.test(layer) && shape instanceof Shape.Strokes lines) {
            total[0] += lines.strokes().size();
            Limits.check(file, "lines on the chosen layers", total[0], Limits.DRAWING_SEGMENTS);
            lines
                .strokes()
                .forEach(
                    stroke ->
                        strokes
                            .computeIfAbsent(layer, name -> new ArrayList<>())
                            .add(Shapes.transformed(stroke, transform)));
          } else if (shape instanceof Shape.Skipped other
              && (wanted.test(layer) || other.reason().startsWith("missing"))) {
            skipped.merge(other.reason(), 1L, Long::sum);
          }
        });
    return strokes;
  }

  private void expand(Visitor visitor) {
    visits = 0;
    expand(model, new AffineTransform(), "0", new ArrayDeque<>(), visitor);
  }

  private void expand(
      List<Shape> shapes,
      AffineTransform transform,
      String inherited,
      Deque<Block> open,
      Visitor visitor) {
    for (Shape shape : shapes) {
      Limits.check(file, "entities once blocks are expanded", ++visits, MAX_VISITS);
      // What a block has on layer 0 takes the layer of its INSERT.
      String layer = shape.layer().equals("0") ? inherited : shape.layer();
      if (shape instanceof Shape.Insert insert) {
        place(insert, transform, layer, open, visitor);
      } else {
        visitor.visit(layer, shape, transform);
      }
    }
  }

  @SuppressWarnings(
      "ReferenceEquality") // Comparing blocks by content would follow the very loop sought.
  private void place(
      Shape.Insert insert,
      AffineTransform transform,
      String layer,
      Deque<Block> open,
      Visitor visitor) {
    Block block = blocks.get(insert.block());
    if (block == null) {
      visitor.visit(
          layer,
          new Shape.Skipped(layer, "missing block " + Text.quote(insert.block())),
          transform);
      return;
    }
    if (open.stream().anyMatch(outer -> outer == block)) {
      throw new InputException(
          insert.place(), "the block " + Text.quote(insert.block()) + " contains itself");
    }
    Limits.check(insert.place(), "levels of nested blocks", open.size() + 1L, Limits.NESTING);
    visits += (long) insert.columns() * insert.rows();
    Limits.check(insert.place(), "entities once blocks are expanded", visits, MAX_VISITS);
    open.push(block);
    for (int copy = 0; copy < insert.columns() * insert.rows(); copy++) {
      AffineTransform placed = new AffineTransform(transform);
      placed.concatenate(insert.frame());
      placed.translate(
          copy % insert.columns() * insert.spacing().x(),
          Math.floorDiv(copy, insert.columns()) * insert.spacing().y());
      placed.scale(insert.scale().x(), insert.scale().y());
      placed.translate(-block.base.x(), -block.base.y());
      expand(block.shapes, placed, layer, open, visitor);
    }
    open.pop();
  }
}
