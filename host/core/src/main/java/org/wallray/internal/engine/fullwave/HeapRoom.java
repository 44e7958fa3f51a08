package org.wallray.internal.engine.fullwave;

import java.lang.ref.WeakReference;
import org.wallray.internal.engine.fullwave.mesh.Mesh;
import org.wallray.internal.model.value.Text;

/**
 * Refuses a plan whose mesh outgrows Java's heap, where it lies on any device. Its size follows
 * from every corner of the walls, so it is watched and not foretold.
 */
final class HeapRoom {
  /** Beyond this share of the heap, Java does little but collect garbage. */
  private static final double FULLEST = 0.85;

  /** A mesh that is still growing needs room, or each of its steps would collect the garbage. */
  private static final double FULLEST_WHILE_GROWING = 0.75;

  /** A field, its loads and a correction, in complex floats. */
  private static final int BYTES_AN_UNKNOWN = 24;

  private HeapRoom() {}

  /** A check to run now and then while a mesh and its tree are made. */
  static Runnable watching(Runnable check) {
    return () -> {
      check.run();
      require(0, FULLEST_WHILE_GROWING);
    };
  }

  static void requireForFields(Mesh mesh) {
    require((long) BYTES_AN_UNKNOWN * mesh.size(), FULLEST);
  }

  private static void require(long moreBytes, double mostShare) {
    if (share(moreBytes) > FULLEST && collectedGarbage() && share(moreBytes) > mostShare) {
      throw new TooLargeException(
          "the full-wave mesh of these walls and its fields do not fit in the "
              + Text.bytes((double) Runtime.getRuntime().maxMemory())
              + " of the Java heap (`-Xmx` sets it). Take a part of the plan or a lower `frequency`, or use rays with `accurate()`");
    }
  }

  private static double share(long moreBytes) {
    Runtime runtime = Runtime.getRuntime();
    long used = runtime.totalMemory() - runtime.freeMemory();
    return (double) (used + moreBytes) / (double) runtime.maxMemory();
  }

  /** False where Java has been told to ignore the request. */
  private static boolean collectedGarbage() {
    WeakReference<Object> garbage = new WeakReference<>(new Object());
    System.gc();
    return garbage.refersTo(null);
  }
}
