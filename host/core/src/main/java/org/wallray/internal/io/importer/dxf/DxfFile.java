package org.wallray.internal.io.importer.dxf;

import java.awt.geom.AffineTransform;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.io.format.CodePages;
import org.wallray.internal.io.format.Reading;
import org.wallray.internal.io.format.TextFile;
import org.wallray.internal.io.importer.shapes.Linework;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.LengthUnit;
import org.wallray.internal.model.value.Limits;

/** What one DXF file holds, with its blocks not yet expanded. */
final class DxfFile {
  /** Lines kept from a drawing and its references together, on any layer. */
  private static final long MAX_STORED = 2L * Limits.DRAWING_SEGMENTS;

  private static final int MAX_LAYERS = 50_000;
  private static final int SPLINE_CONTROL_POINT = 16;
  private static final int FROZEN = 1;

  private static final int EXTERNAL = 4;

  private static final int OVERLAY = 8;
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

  /**
   * {@code path} is empty unless it stands for another file; an overlay shows only in the drawing
   * that names it.
   */
  record Block(Vec base, List<DxfShape> shapes, String path, boolean isOverlay) {}

  final Path path;
  final List<DxfShape> model = new ArrayList<>();
  final Map<String, Block> blocks = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  final Map<String, Linework.Showing> layers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  @Nullable LengthUnit unit;

  /** The point that another drawing places it by. */
  Vec base = Vec.ZERO;

  long stored;

  private final Map<String, String> layerNames = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<String, String> dictionaries = new HashMap<>();
  private final Map<String, List<Vec>> clips = new HashMap<>();
  private final Groups groups;
  private final boolean keepsCodePage;

  /** Reads ASCII or binary DXF, from R12 on. Other files have {@code stored} lines already. */
  static DxfFile read(Path path, Reading reading, long stored) {
    DxfFile file = read(path, reading.encoding(), stored);
    byte[] foreign = file.groups.foreignText();
    // Many programs declare the Western code page whatever they write.
    if (reading.encoding() != null
        || foreign.length == 0
        || !file.groups.codePage().equals(CodePages.WESTERN)) {
      return file;
    }
    Charset guess = CodePages.likeliest(foreign);
    if (guess.equals(CodePages.WESTERN)) {
      return file;
    }
    reading.warnings().accept(path + ": " + CodePages.guessed(guess, foreign));
    return read(path, guess, stored);
  }

  private static DxfFile read(Path path, @Nullable Charset encoding, long stored) {
    TextFile.checkSize(path, Limits.DRAWING_BYTES);
    int sentinel = BinaryGroups.SENTINEL.length();
    try (PushbackInputStream in =
        new PushbackInputStream(Files.newInputStream(path), sentinel + 2)) {
      byte[] head = in.readNBytes(sentinel + 2);
      if (head.length > sentinel + 1
          && new String(head, StandardCharsets.ISO_8859_1).startsWith(BinaryGroups.SENTINEL)) {
        in.unread(head, sentinel, 2);
        return new DxfFile(
            path, new BinaryGroups(in, path.toString(), head[sentinel + 1] != 0), encoding, stored);
      }
      in.unread(head);
      InputStream text =
          TextFile.wideEncoding(head).isPresent()
              ? new ByteArrayInputStream(TextFile.read(path).getBytes(StandardCharsets.UTF_8))
              : in;
      return new DxfFile(path, new TextGroups(text, path.toString()), encoding, stored);
    } catch (IOException e) {
      throw TextFile.unreadable(path, e);
    }
  }

  private DxfFile(Path path, Groups groups, @Nullable Charset encoding, long stored)
      throws IOException {
    this.path = path;
    this.groups = groups;
    this.stored = stored;
    keepsCodePage = encoding != null;
    groups.useCodePage(Objects.requireNonNullElse(encoding, CodePages.WESTERN));
    boolean hasEntities = false;
    groups.next();
    while (groups.code() >= 0 && !groups.is("EOF")) {
      if (groups.is("SECTION") && groups.next()) {
        String section = groups.text().toUpperCase(Locale.ROOT);
        groups.next();
        hasEntities |= section.equals("ENTITIES");
        switch (section) {
          case "HEADER" -> readHeader();
          case "BLOCKS", "ENTITIES" -> readShapes();
          default -> {}
        }
      } else if (groups.is("LAYER") || groups.is("DICTIONARY") || groups.is("SPATIAL_FILTER")) {
        takeObject(new Entity(groups));
      } else {
        groups.next();
      }
    }
    if (!hasEntities) {
      throw new InputException(
          path.toString(),
          "there is no ENTITIES section; the file is cut short, or is not a DXF drawing");
    }
  }

  /** The polygon that an INSERT is cut to, in its block's coordinates; empty if it has none. */
  List<Vec> clip(DxfShape.Insert insert) {
    return clips.getOrDefault(
        dictionaries.getOrDefault(dictionaries.getOrDefault(insert.dictionary(), ""), ""),
        List.of());
  }

  private void readHeader() throws IOException {
    for (String variable = ""; groups.code() > 0; groups.next()) {
      if (groups.code() == 9) {
        variable = groups.text().toUpperCase(Locale.ROOT);
      } else if (variable.equals("$INSUNITS")) {
        unit = UNITS.get((int) groups.number());
      } else if (variable.equals("$INSBASE") && groups.code() <= 20) {
        base =
            groups.code() == 10
                ? new Vec(groups.number(), base.y())
                : new Vec(base.x(), groups.number());
      } else if (variable.equals("$DWGCODEPAGE") && !keepsCodePage) {
        CodePages.find(groups.text().replaceAll("\\D", "")).ifPresent(groups::useCodePage);
      }
    }
  }

  private void takeObject(Entity object) {
    store(object, 1 + object.sequence.size() / 2);
    if (object.type.equals("LAYER")) {
      layers.put(
          object.name,
          object.hasFlag(FROZEN)
              ? Linework.Showing.FROZEN
              : object.number(62, 1) < 0 ? Linework.Showing.OFF : Linework.Showing.ON);
    } else if (object.type.equals("DICTIONARY")) {
      if (!object.handle.isEmpty() && !object.leadsTo.isEmpty()) {
        dictionaries.put(object.handle, object.leadsTo);
      }
    } else if (object.number(71, 1) != 0 && !object.handle.isEmpty()) {
      clips.put(object.handle, boundary(object.sequence));
    }
  }

  /**
   * A clip's points are those of the drawing when it was made. The first of its two 3 x 4 matrices
   * takes them into the block.
   */
  private static List<Vec> boundary(Sequence filter) {
    List<Vec> points = filter.points(10);
    if (points.size() == 2) {
      points =
          List.of(
              points.get(0),
              new Vec(points.get(1).x(), points.get(0).y()),
              points.get(1),
              new Vec(points.get(0).x(), points.get(1).y()));
    }
    double[] m = filter.all(40);
    int at = m.length - 24;
    AffineTransform intoBlock =
        at < 0
            ? new AffineTransform()
            : new AffineTransform(m[at], m[at + 4], m[at + 1], m[at + 5], m[at + 3], m[at + 7]);
    return points.size() < 3
        ? List.of()
        : points.stream().map(point -> DxfShapes.transformed(point, intoBlock)).toList();
  }

  private void readShapes() throws IOException {
    List<DxfShape> shapes = model;
    while (!groups.is("ENDSEC")) {
      if (groups.code() != 0) {
        throw groups.error(
            groups.code() < 0
                ? "the file is cut short"
                : "expected the start of an entity; the file is damaged");
      }
      Entity entity = new Entity(groups);
      entity.layer = layerNames.computeIfAbsent(entity.layer, name -> name);
      Limits.check(entity.place, "layers", layerNames.size(), MAX_LAYERS);
      while (groups.is("VERTEX")) {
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
          blocks.put(
              entity.name,
              new Block(
                  entity.point(10),
                  shapes,
                  entity.hasFlag(EXTERNAL | OVERLAY)
                      ? (entity.path.isEmpty() ? entity.name : entity.path)
                      : "",
                  entity.hasFlag(OVERLAY)));
        }
        case "ENDBLK", "SEQEND", "ATTRIB", "ATTDEF" -> {}
        default -> {
          DxfShape shape = shapeOf(entity);
          store(entity, shape instanceof DxfShape.Insert ? 3 : Math.max(1, shape.size()));
          shapes.add(shape);
        }
      }
    }
  }

  /** A damaged hatch or spline may well be on a layer that nobody wants. */
  private static DxfShape shapeOf(Entity entity) {
    try {
      return DxfShapes.of(entity);
    } catch (InputException e) {
      if (!Set.of("HATCH", "SPLINE", "MLINE").contains(entity.type)) {
        throw e;
      }
      return new DxfShape.Skipped(entity.layer, "unreadable " + entity.type);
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
}
