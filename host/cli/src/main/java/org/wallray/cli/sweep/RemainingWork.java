package org.wallray.cli.sweep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.wallray.Session;
import org.wallray.Simulation;
import org.wallray.internal.model.value.InputException;

/**
 * What a sweep has left to do.
 *
 * @param missing the jobs that have no folder yet
 * @param bytes about what those will take
 * @param unlisted the results in the store that no job of this plan has
 * @param problems why scenes cannot be read, and why jobs of the sample would fail
 */
record RemainingWork(int missing, double bytes, int unlisted, List<String> problems) {
  /** The size is the mean of this many jobs' sizes, since each needs its scene read. */
  private static final int SAMPLE = 100;

  /** The blocks of job.json and its folder. */
  private static final long RECORD_BYTES = 8192;

  static RemainingWork of(SweepSpec plan, Store store) throws IOException {
    long[] stored = storedHashes(store);
    BitSet listed = new BitSet();
    int[] sample = new int[SAMPLE];
    Random random = new Random(0);
    int missing = 0;
    for (int number = 0, count = plan.count(); number < count; number++) {
      int found = stored.length == 0 ? -1 : Arrays.binarySearch(stored, plan.job(number).hash());
      if (found >= 0) {
        listed.set(found);
        continue;
      }
      // Reservoir sampling gives each missing job the same chance.
      int slot = missing < SAMPLE ? missing : random.nextInt(missing + 1);
      if (slot < SAMPLE) {
        sample[slot] = number;
      }
      missing++;
    }
    Set<String> problems = new LinkedHashSet<>();
    plan.scenes().stream()
        .map(SceneInput::problem)
        .filter(problem -> !problem.isEmpty())
        .forEach(problems::add);
    Map<Integer, Long> byVariant = new HashMap<>();
    double mean =
        IntStream.of(sample)
            .limit(missing)
            .mapToObj(plan::job)
            .mapToLong(
                job ->
                    byVariant.computeIfAbsent(job.variant(), variant -> bytes(plan, job, problems)))
            .average()
            .orElse(0);
    return new RemainingWork(
        missing, missing * mean, stored.length - listed.cardinality(), List.copyOf(problems));
  }

  /** Sorted. Listing the folders is far quicker on remote storage than asking for each. */
  private static long[] storedHashes(Store store) throws IOException {
    LongStream.Builder hashes = LongStream.builder();
    Pattern hash = Pattern.compile("[0-9a-f]{16}");
    for (String group : store.list(SweepJob.FOLDER)) {
      if (group.matches("[0-9a-f]{2}")) {
        store.list(SweepJob.FOLDER + "/" + group).stream()
            .filter(hash.asMatchPredicate())
            .forEach(name -> hashes.add(HexFormat.fromHexDigitsToLong(name)));
      }
    }
    return hashes.build().sorted().toArray();
  }

  /** A job that will fail takes none. */
  private static long bytes(SweepSpec plan, SweepJob job, Set<String> problems) {
    try (Session session = new Session()) {
      Simulation simulation =
          Variant.of(plan, job, input -> Path.of(input.path()))
              .at(plan.sites(), job.site(), session);
      return RECORD_BYTES + plan.kind().bytes(simulation);
    } catch (InputException e) {
      problems.add(String.valueOf(e.getMessage()));
      return 0;
    }
  }
}
