package org.wallray.internal.io.importer;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.wallray.internal.engine.Progress;
import org.wallray.internal.io.format.Reading;
import org.wallray.internal.io.format.TextFile;
import org.wallray.internal.io.importer.dxf.Drawing;
import org.wallray.internal.io.importer.ekahau.EkahauProject;
import org.wallray.internal.io.importer.home.HomeImport;
import org.wallray.internal.io.importer.page.PageImport;
import org.wallray.internal.io.importer.shapes.DrawingImport;
import org.wallray.internal.io.importer.shapes.ImportSettings;
import org.wallray.internal.io.importer.shapes.ImportedWalls;
import org.wallray.internal.io.importer.shapes.WallOverlay;
import org.wallray.internal.io.importer.table.Tables;
import org.wallray.internal.io.page.Pages;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Outlines;
import org.wallray.internal.model.scene.Storey;
import org.wallray.internal.model.scene.Wall;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;

/** Reads the walls of a floor plan, in whichever format it is. */
public final class Importer {
  /** Coordinates are written to a hundredth of a millimetre, which keeps faces parallel. */
  private static final double PER_METRE = 1e5;

  private static final String TO_DXF =
      "save it as DXF in a CAD program, or convert it with the ODA File Converter or LibreDWG's"
          + " dwg2dxf";

  static final String OWN_STOREYS =
      "an Ekahau project has its own storeys; import it alone, without other files or `storeys`";

  static final String EMPTY_CROP =
      "no wall lies within `crop`, which is in metres, as on the axes of the preview";

  private Importer() {}

  /** {@code report} hears what was taken and skipped, and {@code warnings} what may be wrong. */
  public static ImportedWalls read(
      Path file, ImportSettings settings, Consumer<String> report, Consumer<String> warnings) {
    return read(file, settings, report, warnings, Progress.NONE);
  }

  static ImportedWalls read(
      Path file,
      ImportSettings settings,
      Consumer<String> report,
      Consumer<String> warnings,
      Progress progress) {
    return isHome(file, settings)
        ? cropped(HomeImport.cut(file, settings, report), file, settings)
        : drawing(file, settings, report, warnings, progress);
  }

  /**
   * The same for a building: a Sweet Home 3D file gives its levels, with the heights of their
   * walls.
   */
  static List<ImportedWalls> levels(
      Path file,
      ImportSettings settings,
      double storeyHeight,
      Consumer<String> report,
      Consumer<String> warnings,
      Progress progress) {
    return isHome(file, settings)
        ? HomeImport.whole(file, settings, storeyHeight, report, warnings).stream()
            .map(level -> cropped(level, file, settings))
            .toList()
        : List.of(drawing(file, settings, report, warnings, progress));
  }

  private static ImportedWalls drawing(
      Path file,
      ImportSettings settings,
      Consumer<String> report,
      Consumer<String> warnings,
      Progress progress) {
    ImportedWalls plan =
        cropped(
            Pages.isPage(file)
                ? new PageImport(file, settings, report, warnings).read(progress)
                : isDxf(file)
                    ? new DrawingImport(file, settings, report, warnings)
                        .read(
                            new Drawing(file, new Reading(settings.encoding(), warnings)),
                            progress.part(0.15, 1))
                    : Tables.walls(file, settings, warnings),
            file,
            settings);
    PlanChecks.report(file.toString(), plan, settings.crop(), report, warnings);
    return plan;
  }

  private static boolean isDxf(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".dxf")
        || head(file).startsWith("AutoCAD Binary DXF")
        || head(file).matches("(?s)\\W*(0\\s+SECTION|999\\s).*");
  }

  /** Refuses the kinds of file that cannot be read. */
  private static boolean isHome(Path file, ImportSettings settings) {
    String head = head(file);
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (head.matches("(?s)AC10\\d\\d.*") || name.endsWith(".dwg")) {
      throw new InputException(file.toString(), "DWG cannot be read; " + TO_DXF);
    }
    if (EkahauProject.isProject(file)) {
      throw new InputException(file.toString(), OWN_STOREYS);
    }
    if (settings.building() != null) {
      throw new InputException("`building`", "only an Ekahau project has buildings");
    }
    if (Pages.isPage(file)) {
      return false;
    }
    if (name.matches(".*\\.(xlsx?|ods|ifc|rvt|json|heic)")) {
      throw new InputException(
          file.toString(),
          "this kind of file cannot be imported; give a DXF drawing, a PDF, an SVG, a PNG or JPEG"
              + " picture, a Sweet Home 3D file, an Ekahau project, or a wall table saved as CSV");
    }
    if (!settings.colours().isEmpty() || settings.page() != 1) {
      throw new InputException(file.toString(), "`colour` and `page` are for pictures and PDFs");
    }
    boolean isDxf = isDxf(file);
    if (!isDxf && !settings.layers().isEmpty()) {
      throw new InputException("`layer`", "only drawings have layers; use `material`");
    }
    boolean isHome = !isDxf && (name.endsWith(".sh3d") || head.startsWith("PK\3\4"));
    if (isHome && settings.scale() != null) {
      throw new InputException("`scale`", "a Sweet Home 3D file is always at full size");
    }
    if (!isHome && !isDxf && (settings.windows() != null || settings.doors() != null)) {
      throw new InputException(
          file.toString(),
          "a table marks no openings for `windows` or `doors`; give each a row of its own");
    }
    return isHome;
  }

  private static ImportedWalls cropped(ImportedWalls plan, Path file, ImportSettings settings) {
    ImportedWalls kept = within(plan, file, settings);
    if (kept.parts().isEmpty()) {
      throw new InputException(
          file.toString(), settings.crop() == null ? "it has no walls" : EMPTY_CROP);
    }
    return kept;
  }

  /** The walls within the settings' crop, which may be none, on round coordinates. */
  static ImportedWalls within(ImportedWalls plan, Path file, ImportSettings settings) {
    Box crop = settings.crop();
    List<Storey.Part> walls =
        plan.parts().stream()
            .flatMap(
                part ->
                    (crop == null ? Stream.of(part.wall()) : cropped(part.wall(), crop))
                        .map(
                            wall ->
                                new Storey.Part(
                                    wall.moved(Importer::rounded), part.bottom(), part.top())))
            .toList();
    Limits.check(file.toString(), "walls", walls.size(), Limits.WALLS);
    Limits.check(
        file.toString(),
        "corners of walls",
        walls.stream().mapToLong(part -> part.wall().points().size()).sum(),
        Limits.WALL_CORNERS);
    return new ImportedWalls(
        plan.name(),
        walls,
        crop == null ? plan.drawing() : plan.drawing().within(crop),
        plan.backdrop());
  }

  private static Stream<Wall> cropped(Wall wall, Box crop) {
    if (wall.points().stream().allMatch(crop::contains)) {
      return Stream.of(wall);
    }
    Geometry window =
        Outlines.FACTORY.toGeometry(new Envelope(crop.x0(), crop.x1(), crop.y0(), crop.y1()));
    return WallOverlay.of(wall, window, OverlayNG.INTERSECTION);
  }

  private static String head(Path file) {
    TextFile.checkSize(file, Limits.DRAWING_BYTES);
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(64), StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
  }

  static Vec rounded(Vec point) {
    return new Vec(
        Math.rint(point.x() * PER_METRE) / PER_METRE, Math.rint(point.y() * PER_METRE) / PER_METRE);
  }
}
