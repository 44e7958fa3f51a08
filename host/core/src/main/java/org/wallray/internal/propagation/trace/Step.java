package org.wallray.internal.propagation.trace;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.model.geometry.Hit;

/**
 * One segment of a ray, and what becomes of the ray at its end. Every walk over a ray's tree is
 * made of these; see {@link Tracer#step}.
 *
 * @param hit null for a ray that escapes
 * @param meeting null where the ray escapes, or has no interaction left
 */
public record Step(Ray ray, @Nullable Hit hit, @Nullable Meeting meeting) {
  /** The ray that follows on one branch, if there is one. */
  public @Nullable Ray next(Branch branch) {
    if (meeting == null) {
      return null;
    }
    return branch == Branch.REFLECTED ? meeting.reflected() : meeting.transmitted();
  }

  /** Hands on the reflected ray and then the transmitted one, where they exist. */
  public void forEachNext(Consumer<Ray> visitor) {
    for (Branch branch : Branch.BOTH) {
      Ray next = next(branch);
      if (next != null) {
        visitor.accept(next);
      }
    }
  }

  /** Equal for two rays only if they end on the same faces in the same way. */
  public long outcome() {
    return hit == null ? -1 : meeting == null ? hit.face().index() : meeting.route();
  }
}
