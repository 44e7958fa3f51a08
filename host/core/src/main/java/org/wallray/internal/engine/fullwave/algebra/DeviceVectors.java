package org.wallray.internal.engine.fullwave.algebra;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.wallray.internal.engine.fullwave.dissection.Dissection;
import org.wallray.internal.engine.fullwave.mesh.Mesh;
import org.wallray.internal.engine.fullwave.mesh.Shape;
import org.wallray.internal.engine.opencl.runtime.Buffer;
import org.wallray.internal.engine.opencl.runtime.Kernel;
import org.wallray.internal.engine.opencl.runtime.Struct;
import org.wallray.internal.engine.opencl.runtime.Words;

/**
 * The vectors of one pass on a device, in the bundles of vector_products.cl. It launches
 * move_vectors.cl.
 */
final class DeviceVectors {
  private static final Struct GAUGE = Struct.declaredIn("move_vectors.cl", "Gauge");

  private final WaveKernels kernels;
  private final Mesh mesh;
  private final int treeRows;

  /** With the rows of all nodes: first the residuals, and in the end the corrections. */
  private final Buffer corrections;

  final Buffer solutions;
  final Buffer loads;

  // What is on its way from or to the host, in single precision.
  private final Buffer given;
  private final Buffer places;
  private final Buffer taken;

  private final Buffer gaugeTable;
  private final Buffer weights;
  private int gauges;

  private int count;
  private int width = 1;

  DeviceVectors(WaveKernels kernels, Mesh mesh, Dissection tree, Supplier<Buffer> buffers) {
    this.kernels = kernels;
    this.mesh = mesh;
    treeRows = tree.size();
    corrections = buffers.get();
    solutions = buffers.get();
    loads = buffers.get();
    given = buffers.get();
    places = buffers.get();
    taken = buffers.get();
    gaugeTable = buffers.get();
    weights = buffers.get();
  }

  /** What each right-hand side takes. */
  static long bytesOfOne(Mesh mesh, Dissection tree) {
    return 2L * tree.precision().bytes * (2L * mesh.size() + tree.size());
  }

  long heldBytes() {
    return corrections.capacity() + solutions.capacity() + loads.capacity();
  }

  int bundles() {
    return (count + width - 1) / width;
  }

  /** With those that fill up the last bundle. */
  int padded() {
    return bundles() * width;
  }

  /** Gives a kernel the vectors of NODES_AND_VECTORS. */
  Kernel bind(Kernel kernel) {
    return kernel
        .with("bundles", bundles())
        .with("width", width)
        .with("tree_rows", treeRows)
        .with("mesh_rows", mesh.size())
        .with("vectors", corrections);
  }

  /** The corrections become zero. */
  void set(List<Factors.Drive> drives) {
    count = drives.size();
    width = count == 1 ? 1 : kernels.shape.bundle();
    clear(corrections, treeRows);
    clear(solutions, mesh.size());
    clear(loads, mesh.size());
    set(solutions, drives.stream().map(Factors.Drive::guess).toList());
    set(loads, drives.stream().map(Factors.Drive::loads).toList());
  }

  private void clear(Buffer vectors, int rowsOfOne) {
    int rows = Math.multiplyExact(padded(), rowsOfOne);
    vectors.reserve(2L * kernels.shape.precision().bytes * rows);
    run(kernels.get("clear_vectors").with("vectors", vectors), rows);
  }

  private void set(Buffer vectors, List<ElementVector> values) {
    int floats = 0;
    for (ElementVector vector : values) {
      for (float[] part : vector.parts.values()) {
        floats += part.length;
      }
    }
    if (floats == 0) {
      return;
    }
    float[] all = new float[floats];
    Words starts = new Words(floats / (2 * Shape.BLOCK));
    for (int number = 0; number < values.size(); number++) {
      for (Map.Entry<Integer, float[]> part : values.get(number).parts.entrySet()) {
        float[] own = part.getValue();
        System.arraycopy(own, 0, all, 2 * Shape.BLOCK * starts.size(), own.length);
        int first = mesh.elements().get(part.getKey()).offset();
        for (int row = 0; 2 * row < own.length; row += Shape.BLOCK) {
          starts.add(startOf(number) + width * (first + row));
        }
      }
    }
    run(
        kernels
            .get("set_rows")
            .with("given", given.write(all))
            .with("places", places.write(starts))
            .with("vectors", vectors),
        floats / 2);
  }

  /** Among the solutions and the loads. */
  private int startOf(int number) {
    return number / width * width * mesh.size() + Shape.BLOCK * (number % width);
  }

  float[] solution(int number) {
    run(
        kernels
            .get("take_vector")
            .with("start", startOf(number))
            .with("width", width)
            .with("vectors", solutions)
            .with("taken", taken.reserve(2L * Float.BYTES * mesh.size())),
        mesh.size());
    return taken.readFloats(2 * mesh.size());
  }

  private static void run(Kernel kernel, int rows) {
    kernel.with("rows", rows).runGroups((rows + KernelShape.RUN - 1) / KernelShape.RUN);
  }

  void setGauges(List<Gauge> list) {
    gauges = list.size();
    Words table = new Words(GAUGE.words() * gauges);
    int rows = 0;
    for (Gauge gauge : list) {
      GAUGE
          .appendTo(table)
          .whole("row", gauge.element().offset())
          .whole("rows", gauge.weights().length)
          .whole("weights", rows)
          .end();
      rows += gauge.weights().length;
    }
    float[] all = new float[Math.max(1, rows)];
    rows = 0;
    for (Gauge gauge : list) {
      System.arraycopy(gauge.weights(), 0, all, rows, gauge.weights().length);
      rows += gauge.weights().length;
    }
    gaugeTable.write(table);
    weights.write(all);
  }

  /** Of the corrections, as {@link Factors} gives them. */
  float[][] readings() {
    float[][] readings = new float[count][2 * gauges];
    if (gauges == 0) {
      return readings;
    }
    int slices = kernels.shape.slices();
    int items = gauges * count * slices;
    kernels
        .get("read_gauges")
        .with("gauges", gaugeTable)
        .with("weights", weights)
        .with("vector_count", count)
        .with("width", width)
        .with("tree_rows", treeRows)
        .with("vectors", corrections)
        .with("readings", taken.reserve(2L * Float.BYTES * items))
        .runAll(items);
    float[] parts = taken.readFloats(2 * items);
    for (int gauge = 0, at = 0; gauge < gauges; gauge++) {
      for (float[] own : readings) {
        for (int slice = 0; slice < slices; slice++) {
          own[2 * gauge] += parts[at++];
          own[2 * gauge + 1] += parts[at++];
        }
      }
    }
    return readings;
  }
}
