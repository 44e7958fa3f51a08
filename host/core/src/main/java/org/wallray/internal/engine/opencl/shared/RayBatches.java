package org.wallray.internal.engine.opencl.shared;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.engine.Ahead;
import org.wallray.internal.propagation.trace.Fan;

/** Hands out some fans' rays in batches, and makes the next batch while the device traces one. */
public final class RayBatches {
  private final List<Fan> fans;
  private final long rays;
  private final int firstRays;
  private RayBatch.FanPlace place = RayBatch.FanPlace.FIRST;
  private @Nullable BatchRequest expected;
  private @Nullable Ahead<RayBatch> ahead;

  private record BatchRequest(RayBatch.FanPlace start, int maxRays, int maxGroupRays) {}

  /** The device waits while the first batch is made, so that has {@code firstRays} at most. */
  public RayBatches(List<Fan> fans, int firstRays) {
    this.firstRays = firstRays;
    this.fans = fans;
    rays = fans.stream().mapToLong(Fan::rays).sum();
  }

  public boolean hasNext() {
    return place.before() < rays;
  }

  /** Whole groups of at most {@code maxGroupRays}: one, and more within {@code maxRays}. */
  public RayBatch next(int maxRays, int maxGroupRays) {
    BatchRequest request =
        new BatchRequest(
            place, place.before() == 0 ? Math.min(firstRays, maxRays) : maxRays, maxGroupRays);
    RayBatch batch = ahead != null && request.equals(expected) ? ahead.get() : make(request);
    place = batch.end();
    BatchRequest following = new BatchRequest(place, maxRays, maxGroupRays);
    expected = following;
    ahead = hasNext() ? new Ahead<>(() -> make(following)) : null;
    return batch;
  }

  /** Makes the next batch start with this one's rays again. */
  public void rewindTo(RayBatch batch) {
    place = batch.start();
  }

  private RayBatch make(BatchRequest request) {
    return new RayBatch(fans, rays, request.start, request.maxRays, request.maxGroupRays);
  }
}
