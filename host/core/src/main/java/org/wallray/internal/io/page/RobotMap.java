package org.wallray.internal.io.page;

import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.wallray.internal.io.format.TextFile;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Quantities;
import org.wallray.internal.model.value.Range;
import org.wallray.internal.model.value.Text;

/**
 * The YAML file that goes with a robot's occupancy map, as ROS's map server writes it.
 *
 * @param resolution metres a pixel
 * @param origin of the picture's lower left corner
 * @param turnDegrees anticlockwise about that corner
 * @param isRaw whether a pixel is its occupancy in percent, and any value over 100 unknown
 */
public record RobotMap(
    Path picture,
    double resolution,
    Vec origin,
    double turnDegrees,
    boolean negated,
    boolean isRaw,
    double occupiedAbove) {
  private static final Pattern ENTRY =
      Pattern.compile(
          "(?m)^[ \\t]{0,8}(\\w+):((?:[^\\r\\n#]|(?<!\\s)#){0,400}(?:\\s{1,9}-[ \\t][^\\r\\n#]{0,40}){0,3})");

  public static boolean isYaml(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).matches(".*\\.ya?ml");
  }

  /** The map that a file is, or whose PGM it is. */
  public static Optional<RobotMap> of(Path file) {
    if (isYaml(file)) {
      return Optional.of(read(file));
    }
    String name = String.valueOf(file.getFileName());
    return !name.toLowerCase(Locale.ROOT).endsWith(".pgm")
        ? Optional.empty()
        : Stream.of("yaml", "yml")
            .map(ending -> file.resolveSibling(name.substring(0, name.length() - 3) + ending))
            .filter(Files::isRegularFile)
            .findFirst()
            .map(RobotMap::read);
  }

  private static RobotMap read(Path file) {
    Map<String, String> entries = new HashMap<>();
    ENTRY
        .matcher(TextFile.read(file))
        .results()
        .limit(100)
        .forEach(
            entry ->
                entries.put(
                    entry.group(1), entry.group(2).strip().replaceAll("^[\"']|[\"']$", "")));
    for (String key : List.of("image", "resolution")) {
      if (!entries.containsKey(key)) {
        throw new InputException(
            file.toString(), "there is no \"" + key + "\"; is this a robot's occupancy map?");
      }
    }
    BiFunction<String, Range, Double> number =
        (key, range) ->
            InputException.at(
                file + ": " + key,
                () -> Quantities.number(entries.getOrDefault(key, "0.65"), range));
    double[] pose =
        InputException.at(
            file + ": origin",
            () ->
                Stream.of(entries.getOrDefault("origin", "").split("[\\[\\],\\s]+"))
                    .filter(word -> !word.isEmpty() && !word.equals("-"))
                    // Some map savers write the angle of an empty quaternion.
                    .mapToDouble(
                        word ->
                            word.matches("(?i)-?\\.?nan")
                                ? 0
                                : Quantities.number(word, Range.COORDINATE))
                    .toArray());
    pose = Arrays.copyOf(pose, 3);
    return new RobotMap(
        beside(file, entries.getOrDefault("image", "")),
        number.apply("resolution", new Range(1e-4, 10)),
        new Vec(pose[0], pose[1]),
        Math.toDegrees(Math.IEEEremainder(pose[2], 2 * Math.PI)),
        Set.of("1", "true").contains(entries.getOrDefault("negate", "0").toLowerCase(Locale.ROOT)),
        entries.getOrDefault("mode", "").equalsIgnoreCase("raw"),
        number.apply("occupied_thresh", new Range(0, 1)));
  }

  /**
   * The path in a map is often that on the robot, so its longest tail that lies below the map's own
   * folder counts.
   */
  private static Path beside(Path file, String named) {
    List<String> parts = List.of(named.split("[\\\\/]+", -1));
    try {
      for (int first = parts.lastIndexOf("..") + 1; first < parts.size() - 1; first++) {
        Path tail = Path.of(String.join("/", parts.subList(first, parts.size())));
        if (tail.getRoot() == null && Files.isRegularFile(file.resolveSibling(tail))) {
          return file.resolveSibling(tail);
        }
      }
      return file.resolveSibling(parts.get(parts.size() - 1));
    } catch (InvalidPathException e) {
      throw new InputException(
          file + ": image", Text.quote(named) + " is not a file name on this system");
    }
  }

  /** Black where its picture's cells are occupied, and white where they are free or unknown. */
  public Page occupied(Page page) {
    BufferedImage image = page.drawn(Math.max(1, page.grain()));
    for (int y = 0; y < image.getHeight(); y++) {
      for (int x = 0; x < image.getWidth(); x++) {
        double light = (image.getRGB(x, y) >> 8 & 0xff) / 255.0;
        double occupancy = isRaw ? 255 * light / 100 : negated ? light : 1 - light;
        image.setRGB(x, y, occupancy > occupiedAbove && occupancy < 1.005 ? 0 : 0xffffff);
      }
    }
    return Page.of(image, page.width(), page.height());
  }
}
