package org.wallray.internal.io.importer.ekahau;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.io.format.Png;
import org.wallray.internal.io.page.Page;
import org.wallray.internal.io.page.Pages;
import org.wallray.internal.io.result.UnpackedFiles;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.Backdrops.Backdrop;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Text;

/** Unpacks each floor's picture, as the project shows it: over the whole map, and cropped. */
final class FloorPictures {
  /** A bitmap beside an SVG is Ekahau's own rendering of it, and so shows what the planner saw. */
  private static final List<String> KEYS = List.of("bitmapImageId", "imageId");

  /** Entries have no endings, and the names that a project gives to formats vary. */
  private static final Map<String, Pattern> SIGNATURES =
      Map.of(
          "png", Pattern.compile("\u0089PNG"),
          "jpg", Pattern.compile("\u00ff\u00d8\u00ff"),
          "gif", Pattern.compile("GIF8"),
          "bmp", Pattern.compile("BM"),
          "tif", Pattern.compile("II\\*\0|MM\0\\*"),
          "webp", Pattern.compile("(?s)RIFF....WEBP"),
          "pdf", Pattern.compile("%PDF"),
          "svg", Pattern.compile("(\u00ef\u00bb\u00bf)?\\s*<"));

  /** Of a picture that must be drawn anew. */
  private static final double MOST_PIXELS = 25e6;

  /** A bitmap's sides are rounded to whole pixels; a larger difference in shape is meant. */
  private static final double SAME_SHAPE = 0.005;

  private final ProjectArchive archive;
  private final Job job;

  FloorPictures(ProjectArchive archive, Job job) {
    this.archive = archive;
    this.job = job;
  }

  /** None, with a warning, where a floor has no picture that can be read. */
  Optional<Backdrop> unpack(FloorPlan floor, int storey) {
    List<String> problems = new ArrayList<>();
    for (String key : KEYS) {
      String id = ProjectTable.text(floor.row(), key);
      String entry = "image-" + id;
      if (archive.has(entry)) {
        byte[] bytes = archive.bytes(entry, Limits.PICTURE_BYTES);
        Box crop = crop(floor);
        try {
          return Optional.of(laid(floor, crop, storey, bytes));
        } catch (InputException e) {
          problems.add(archive.place(entry) + ": " + e.getMessage());
        }
      } else if (!id.isEmpty()) {
        problems.add(archive.place(entry) + ": the entry is missing");
      }
    }
    job.warn(
        FloorPlan.label(floor.row())
            + " has no picture"
            + problems.stream().map(text -> "; " + text).collect(Collectors.joining()));
    return Optional.empty();
  }

  private Backdrop laid(FloorPlan floor, Box crop, int storey, byte[] bytes) {
    String name = "storey-" + storey;
    Path file = UnpackedFiles.keep(name + "." + ending(bytes), bytes);
    Page page;
    try {
      page = Pages.read(file, 1, note -> {});
    } catch (InputException e) {
      throw new InputException(String.valueOf(e.getMessage()).replace(file + ":", "").strip());
    }
    double stretch = page.width() / page.height() * floor.height() / floor.width();
    boolean isStretched = Math.abs(stretch - 1) > SAME_SHAPE;
    if (isStretched) {
      job.warn(
          Text.format(
              "the picture of %s is %.0f x %.0f, and is stretched over a map of %.0f x %.0f",
              FloorPlan.label(floor.row()),
              page.width(),
              page.height(),
              floor.width(),
              floor.height()));
    }
    if (isStretched || !crop.equals(whole(floor))) {
      file = UnpackedFiles.keep(name + ".png", redrawn(page, floor, crop));
    }
    Vec corner = floor.point(crop.x0(), crop.y1());
    return new Backdrop(
        file.toString(),
        1,
        storey,
        new Vec(rounded(corner.x()), rounded(corner.y())),
        rounded(crop.width() * floor.metresPerUnit()),
        rounded(Math.toDegrees(floor.turn())));
  }

  private static Box whole(FloorPlan floor) {
    return new Box(0, 0, floor.width(), floor.height());
  }

  /** In the map's units. A box that leaves next to nothing was never set. */
  private static Box crop(FloorPlan floor) {
    Box crop =
        new Box(
                edge(floor, "cropMinX", 0),
                edge(floor, "cropMinY", 0),
                edge(floor, "cropMaxX", floor.width()),
                edge(floor, "cropMaxY", floor.height()))
            .intersection(whole(floor));
    return Math.min(crop.width(), crop.height()) * floor.metresPerUnit() < 1 ? whole(floor) : crop;
  }

  private static double edge(FloorPlan floor, String key, double usual) {
    return ProjectTable.number(floor.row(), key, FloorPlan.UNITS).orElse(usual);
  }

  /** A scene lays a picture whole and with square pixels, so the file itself must change. */
  private static byte[] redrawn(Page page, FloorPlan floor, Box crop) {
    double pixel =
        Math.max(
            Math.max(page.grain(), Math.sqrt(page.width() * page.height() / MOST_PIXELS)),
            Math.max(page.width(), page.height()) / Limits.PICTURE_SIDE);
    BufferedImage source = page.drawn(pixel);
    double across = page.width() / pixel / floor.width();
    double down = page.height() / pixel / floor.height();
    int width = (int) Math.max(1, Math.round(crop.width() * Math.min(across, down)));
    double perUnit = width / crop.width();
    int height =
        (int) Math.max(1, Math.min(Limits.PICTURE_SIDE, Math.round(crop.height() * perUnit)));
    BufferedImage target = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = target.createGraphics();
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, width, height);
    graphics.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    // Both pictures are held by their lower left corners.
    graphics.translate(-crop.x0() * perUnit, height + (floor.height() - crop.y1()) * perUnit);
    graphics.scale(perUnit / across, perUnit / down);
    graphics.drawImage(source, 0, -source.getHeight(), null);
    graphics.dispose();
    return Png.encode(
        ((DataBufferInt) target.getRaster().getDataBuffer()).getData(), width, height);
  }

  private static String ending(byte[] bytes) {
    String head = new String(bytes, 0, Math.min(bytes.length, 256), StandardCharsets.ISO_8859_1);
    return SIGNATURES.entrySet().stream()
        .filter(format -> format.getValue().matcher(head).lookingAt())
        .map(Map.Entry::getKey)
        .findFirst()
        .orElseThrow(() -> new InputException("this is not a picture of a known kind"));
  }

  private static double rounded(double value) {
    return Math.rint(value * 1e6) / 1e6 + 0.0;
  }
}
