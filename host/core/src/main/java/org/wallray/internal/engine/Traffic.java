package org.wallray.internal.engine;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * What passed between the host and its devices during a solve. Each counts against a GPU's speed.
 */
public final class Traffic {
  /** How many launches had each number of work-items. */
  private final NavigableMap<Integer, Long> launches = new TreeMap<>();

  /** The floating-point operations of the launches that had each number of busy work-items. */
  private final NavigableMap<Long, Double> operations = new TreeMap<>();

  private int mostItemPixels;
  private long waits;
  private long bytes;
  private double kernelSeconds;
  private double hiddenSeconds;

  public synchronized void addWait() {
    waits++;
  }

  public synchronized void addBytes(long more) {
    bytes += more;
  }

  public synchronized void addLaunch(int items) {
    launches.merge(items, 1L, Long::sum);
  }

  /** Of one launch of the full-wave solver's factorisation or substitution. */
  public synchronized void addOperations(long busyItems, double more) {
    operations.put(busyItems, operations.getOrDefault(busyItems, 0.0) + more);
  }

  /** Those of the launches that had at least so many busy work-items. */
  public synchronized double operationsInLaunchesFrom(long items) {
    return operations.tailMap(items, true).values().stream().mapToDouble(sum -> sum).sum();
  }

  public synchronized void addKernelSeconds(double more) {
    kernelSeconds += more;
  }

  public synchronized void addHiddenSeconds(double more) {
    hiddenSeconds += more;
  }

  /** How long kernels ran while the sink was busy with an earlier band. */
  public synchronized double hiddenSeconds() {
    return hiddenSeconds;
  }

  public synchronized void noteItemPixels(int pixels) {
    mostItemPixels = Math.max(mostItemPixels, pixels);
  }

  /** The most pixels that one work-item of the atomic path has fed in one launch. */
  public synchronized int mostItemPixels() {
    return mostItemPixels;
  }

  /** Adds that of another, finished solve. */
  synchronized void add(Traffic other) {
    other.launches.forEach((items, count) -> launches.merge(items, count, Long::sum));
    other.operations.forEach(this::addOperations);
    noteItemPixels(other.mostItemPixels);
    waits += other.waits;
    bytes += other.bytes;
    kernelSeconds += other.kernelSeconds;
    hiddenSeconds += other.hiddenSeconds;
  }

  /** How often the host stood still until a device had emptied its queue. */
  public synchronized long waits() {
    return waits;
  }

  /** Both ways. A device that shares the host's memory need not copy them. */
  public synchronized long bytes() {
    return bytes;
  }

  /** By OpenCL events; 0 where the runtime keeps no times. */
  public synchronized double kernelSeconds() {
    return kernelSeconds;
  }

  public synchronized long launches() {
    return launches.values().stream().mapToLong(Long::longValue).sum();
  }

  /** The work-items of the median launch; 0 without any. */
  public synchronized int medianItems() {
    long below = launches() / 2;
    for (Map.Entry<Integer, Long> size : launches.entrySet()) {
      below -= size.getValue();
      if (below < 0) {
        return size.getKey();
      }
    }
    return 0;
  }

  /** All work-items of the launches that had at least so many. */
  public synchronized long itemsInLaunchesFrom(int items) {
    return launches.tailMap(items, true).entrySet().stream()
        .mapToLong(size -> size.getKey() * size.getValue())
        .sum();
  }
}
