package org.wallray.internal.io.importer;

import java.awt.Color;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.wallray.internal.io.format.TextFile;
import org.wallray.internal.io.picture.Canvas;
import org.wallray.internal.io.picture.ColourMap;
import org.wallray.internal.io.picture.PlanPicture;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Outlines;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;

/** Reads the walls of a floor plan, in whichever format it is. */
public final class Importer {
  /** Coordinates are written to a hundredth of a millimetre, which keeps faces parallel. */
  private static final double PER_METRE = 1e5;

  private static final String TO_DXF =
      "save it as ASCII DXF in a CAD program, or convert it with the ODA File Converter or LibreDWG's dwg2dxf";

  private Importer() {}

  /** {@code report} hears what was taken and skipped, and {@code warnings} what may be wrong. */
  public static ImportedWalls read(
      Path file, ImportSettings settings, Consumer<String> report, Consumer<String> warnings) {
    String head = head(file);
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (head.matches("(?s)AC10\\d\\d.*")
        || head.startsWith("AutoCAD Binary DXF")
        || name.endsWith(".dwg")) {
      throw new InputException(
          file.toString(),
          (head.startsWith("AutoCAD") ? "binary DXF" : "DWG") + " cannot be read; " + TO_DXF);
    }
    if (head.startsWith("%PDF") || name.endsWith(".pdf")) {
      throw new InputException(
          file.toString(),
          "PDF cannot be read; ask for the drawing as DXF, or convert a vector PDF to DXF with Inkscape. Trace a scan in Sweet Home 3D");
    }
    if (name.matches(".*\\.(xlsx?|ods|png|jpe?g|svg|ifc|rvt|json)")) {
      throw new InputException(
          file.toString(),
          "this kind of file cannot be imported; give a DXF drawing, a Sweet Home 3D file, or a wall table saved as CSV");
    }
    boolean isDxf = name.endsWith(".dxf") || head.matches("(?s)\\W*(0\\s+SECTION|999\\s).*");
    if (!isDxf && !settings.layers().isEmpty()) {
      throw new InputException("`layer`", "only DXF drawings have layers; use `material`");
    }
    ImportedWalls plan =
        isDxf
            ? new DxfImport(file, settings, report, warnings).read()
            : name.endsWith(".sh3d") || head.startsWith("PK\3\4")
                ? HomeImport.read(file, settings, report)
                : Tables.walls(file, settings, warnings);
    Box crop = settings.crop();
    List<Wall> walls =
        plan.walls().stream()
            .flatMap(wall -> crop == null ? Stream.of(wall) : cropped(wall, crop))
            .map(wall -> wall.moved(Importer::rounded))
            .toList();
    if (walls.isEmpty()) {
      throw new InputException(
          file.toString(),
          crop == null
              ? "it has no walls"
              : "no wall lies within `crop`, which is in metres, as on the axes of the preview");
    }
    Limits.check(file.toString(), "walls", walls.size(), Limits.WALLS);
    Limits.check(
        file.toString(),
        "corners of walls",
        walls.stream().mapToLong(wall -> wall.points().size()).sum(),
        Limits.WALL_CORNERS);
    return new ImportedWalls(walls, plan.drawn());
  }

  private static String head(Path file) {
    TextFile.checkSize(file, Limits.DRAWING_BYTES);
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(64), StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
  }

  private static Vec rounded(Vec point) {
    return new Vec(
        Math.rint(point.x() * PER_METRE) / PER_METRE, Math.rint(point.y() * PER_METRE) / PER_METRE);
  }

  private static Stream<Wall> cropped(Wall wall, Box crop) {
    if (wall.points().stream().allMatch(crop::contains)) {
      return Stream.of(wall);
    }
    Geometry window =
        Outlines.FACTORY.toGeometry(new Envelope(crop.x0(), crop.x1(), crop.y0(), crop.y1()));
    if (wall instanceof Wall.Run run) {
      return Outlines.lines(
              OverlayNGRobust.overlay(Outlines.line(run.points()), window, OverlayNG.INTERSECTION))
          .stream()
          .map(line -> new Wall.Run(Outlines.points(line), run.layers()));
    }
    return Outlines.of(List.of(wall), Vec.ZERO).stream()
        .flatMap(
            outline ->
                Outlines.polygons(
                        OverlayNGRobust.overlay(outline.polygon(), window, OverlayNG.INTERSECTION))
                    .stream()
                    .map(part -> Outlines.solid(part, outline.material())));
  }

  /** The walls by material, with the drawing's own lines over them. */
  public static Canvas preview(Scene scene, ImportedWalls plan) {
    Map<String, Color> colours = new LinkedHashMap<>();
    scene
        .materials()
        .forEach(material -> colours.put(material.name(), ColourMap.distinct(colours.size() + 3)));
    PlanPicture picture =
        new PlanPicture(scene.region(), scene.name(), 1600, 10)
            .walls(scene, material -> colours.getOrDefault(material.name(), Color.GRAY));
    plan.drawn().forEach(stroke -> picture.line(List.of(stroke.a(), stroke.b()), Canvas.INK, 0.8));
    if (!plan.drawn().isEmpty()) {
      colours.put("drawn lines", Canvas.INK);
    }
    return picture.transmitters(scene).key(colours).finish();
  }
}
