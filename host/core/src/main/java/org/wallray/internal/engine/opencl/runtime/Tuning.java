package org.wallray.internal.engine.opencl.runtime;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Packaged;
import org.wallray.internal.model.value.Text;

/**
 * How the kernels are built and fed on one device. Its values are the packaged defaults for the
 * kind of device, overruled by what {@code bench --tune} has kept, and then by the user's file.
 *
 * @param longAtomics whether 64-bit atomic adds are used, and not two 32-bit ones
 * @param limitsLoops whether kernels must look out for loops that the device has cut short
 */
public record Tuning(
    Map<Tunable, Integer> values, int computeUnits, boolean longAtomics, boolean limitsLoops) {
  /** Under a second's work on any device. */
  public static final long CONTRIBUTIONS_A_LAUNCH = 1L << 30;

  /** Counts are spread over this many counters, so that work-items seldom wait for one another. */
  public static final int TALLIES = 256;

  /** A pass of this many beams stays within llvmpipe's limit on loops. */
  private static final int BEAMS_WITH_LOOP_LIMIT = 1024;

  private static final TuningFile DEFAULTS =
      new TuningFile("tuning.txt", Packaged.text("tuning.txt"));

  public static Tuning of(Device device) {
    return of(
        device, kept(device).read().map(bytes -> parse(bytes).valuesFor(device)).orElse(Map.of()));
  }

  /** With some values in place of those that are kept. */
  public static Tuning of(Device device, Map<Tunable, Integer> tuned) {
    Map<Tunable, Integer> values = DEFAULTS.valuesFor(device.kind());
    values.putAll(tuned);
    values.putAll(setByUser(device));
    values.computeIfPresent(
        Tunable.VECTOR_WIDTH, (key, width) -> width == 0 ? device.vectorWidth() : width);
    long fitting = Math.min(device.maxBufferBytes(), device.memoryBytes() / 8);
    values.computeIfPresent(Tunable.BUFFER_BYTES, (key, bytes) -> (int) Math.min(bytes, fitting));
    Tuning tuning =
        new Tuning(
            values,
            Math.max(1, device.computeUnits()),
            device.hasLongAtomics(),
            device.limitsLoops());
    // A launch that fills the device must still be short.
    long share = Math.max(1024, CONTRIBUTIONS_A_LAUNCH / tuning.fillingItems());
    return tuning
        .atMost(
            Tunable.BEAMS_A_PASS,
            device.limitsLoops() ? BEAMS_WITH_LOOP_LIMIT : share / tuning.rows())
        .atMost(Tunable.PIXELS_A_RAY, device.isFedAsGpu() ? share : Integer.MAX_VALUE);
  }

  /** What a discrete GPU gets, for compilers that need no device. */
  public static Tuning ofTypicalGpu() {
    return new Tuning(DEFAULTS.valuesFor("gpu"), 1, true, false);
  }

  /** The values that the user's file gives a device. */
  public static Map<Tunable, Integer> setByUser(Device device) {
    return TuningFile.ofUser().valuesFor(device);
  }

  /** Keeps some values in the cache, for as long as the device and its driver stay the same. */
  public static void keep(Device device, Map<Tunable, Integer> tuned) {
    CacheEntry entry = kept(device);
    if (!entry.write(text(tuned, "\n").getBytes(StandardCharsets.UTF_8))) {
      throw new InputException(
          entry.file().toString(),
          "the tuning cannot be written here; WALLRAY_CACHE names another folder");
    }
  }

  /** Refuses a bad file of the user's, and returns a sentence if the kept values are damaged. */
  public static Optional<String> check(Device device) {
    setByUser(device);
    CacheEntry entry = kept(device);
    return Files.exists(entry.file()) && entry.read().isEmpty()
        ? Optional.of(
            entry.file()
                + ": the kept tuning is damaged, so "
                + device.name()
                + " runs with the defaults. Delete that file, or tune the device again.")
        : Optional.empty();
  }

  /** As in a tuning file. */
  public static String text(Map<Tunable, Integer> values, String separator) {
    return values.entrySet().stream()
        .sorted(Map.Entry.comparingByKey())
        .map(entry -> Text.label(entry.getKey()) + " = " + entry.getValue())
        .collect(Collectors.joining(separator));
  }

  private static TuningFile parse(byte[] bytes) {
    return new TuningFile("the kept tuning", new String(bytes, StandardCharsets.UTF_8));
  }

  private static CacheEntry kept(Device device) {
    return new CacheEntry("tuning", device.identity());
  }

  public int get(Tunable tunable) {
    return Objects.requireNonNull(values.get(tunable));
  }

  public Tuning with(Tunable tunable, int value) {
    Map<Tunable, Integer> changed = new EnumMap<>(values);
    changed.put(tunable, value);
    return new Tuning(changed, computeUnits, longAtomics, limitsLoops);
  }

  private Tuning atMost(Tunable tunable, long limit) {
    return with(tunable, (int) Math.min(get(tunable), limit));
  }

  public int width() {
    return get(Tunable.VECTOR_WIDTH);
  }

  public int rows() {
    return get(Tunable.STRIP_ROWS);
  }

  public long bufferBytes() {
    return get(Tunable.BUFFER_BYTES);
  }

  /** The fewest work-items that keep all of the device busy. */
  public int fillingItems() {
    return computeUnits * get(Tunable.ITEMS_A_UNIT);
  }

  /** What device.cl needs. */
  public String deviceDefinitions() {
    return " -DTALLIES="
        + TALLIES
        + " -DHAS_LONG_ATOMICS="
        + (longAtomics ? 1 : 0)
        + " -DLIMITS_LOOPS="
        + (limitsLoops ? 1 : 0);
  }
}
