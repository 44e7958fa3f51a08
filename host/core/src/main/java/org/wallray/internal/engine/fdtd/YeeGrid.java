package org.wallray.internal.engine.fdtd;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.engine.opencl.runtime.Words;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Geometry;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.propagation.launch.RayLauncher;
import org.wallray.option.Polarization;

/**
 * The tables that step a scene: each field becomes decay * field + gain * differences.
 *
 * <p>Each {@link Lattice#BLOCK} of a row has an entry in {@code blocks}: 0 for plain air, or else
 * the index in {@code coefficients} of six runs of that length: decay and gain of u, vx and vy.
 */
public final class YeeGrid {
  static final int BLOCK_FLOATS = 6 * Lattice.BLOCK;

  /** What a wave loses on its way through the PML and back, head on. Grazing waves lose less. */
  private static final double PML_NEPERS = 28;

  final int columns;
  final int rows;
  final float airU;
  final float airV = (float) Lattice.COURANT;
  final int[] blocks;
  final float[] coefficients;

  /** Decay a step across the two strips of an axis: at nodes, then at edges. */
  final float[] pml = new float[4 * Lattice.PML_CELLS];

  /** Row r owns the words from sources[r] up to sources[r + 1]: column and complex weight. */
  final int[] sources;

  private final Lattice lattice;
  private final Map<FloatBuffer, Integer> distinctBlocks = new LinkedHashMap<>();

  public YeeGrid(Scene scene, Geometry geometry, Lattice lattice) {
    this.lattice = lattice;
    columns = lattice.nodes().nx();
    rows = lattice.nodes().ny();
    CellMaterials medium =
        new CellMaterials(
            lattice,
            geometry,
            scene.options().get(Setting.POLARIZATION).orElse(Polarization.ELECTRIC));
    airU = (float) (Lattice.COURANT / medium.air());
    NavigableMap<Integer, Complex> currents = currents(scene, geometry, medium);
    sources = packSources(currents);
    blocks = new int[columns / Lattice.BLOCK * rows];
    Map<Integer, Integer> bulkBlocks = new HashMap<>();
    for (int block = 0; block < blocks.length; block++) {
      int row = block / (columns / Lattice.BLOCK);
      int first = block % (columns / Lattice.BLOCK) * Lattice.BLOCK;
      int region = medium.regions().region(row, first);
      if (first == 0
          || first + Lattice.BLOCK == columns
          || !medium.isUniform(row, first, Lattice.BLOCK)) {
        blocks[block] = intern(first, column -> medium.at(row, column));
      } else if (!Geometry.isAir(region)
          || stripIndex(row, rows) >= 0
          || stripIndex(first, columns) >= 0) {
        blocks[block] =
            bulkBlocks.computeIfAbsent(
                region, key -> intern(first, column -> medium.inBulk(region)));
      }
    }
    currents
        .keySet()
        .forEach(
            node ->
                blocks[node / Lattice.BLOCK] =
                    intern(
                        node % columns / Lattice.BLOCK * Lattice.BLOCK,
                        column -> medium.at(node / columns, column)));
    coefficients = new float[BLOCK_FLOATS * (distinctBlocks.size() + 1)];
    distinctBlocks.forEach(
        (values, index) -> values.get(0, coefficients, index * BLOCK_FLOATS, BLOCK_FLOATS));
    gradePml();
  }

  /** The place in the two PML strips of an axis, or -1 between them. */
  static int stripIndex(int index, int count) {
    int depth = Lattice.PML_CELLS;
    return index < depth ? index : index >= count - depth ? index - count + 2 * depth : -1;
  }

  /** Floats of PML memory. */
  int psiSize() {
    return 4 * Lattice.PML_CELLS * (rows + columns);
  }

  private int intern(int firstColumn, IntFunction<CellMaterials.Constants> constants) {
    float[] values = new float[BLOCK_FLOATS];
    for (int i = 0; i < Lattice.BLOCK; i++) {
      int column = firstColumn + i;
      CellMaterials.Constants at = constants.apply(column);
      put(values, i, column == 0 || column == columns - 1 ? null : at.node());
      put(values, i + 2 * Lattice.BLOCK, column == columns - 1 ? null : at.east());
      put(values, i + 4 * Lattice.BLOCK, at.north());
    }
    return distinctBlocks.computeIfAbsent(
        FloatBuffer.wrap(values), key -> distinctBlocks.size() + 1);
  }

  /** The conductivity is the one whose centred average gives exactly ε'' at this frequency. */
  private void put(float[] values, int index, @Nullable Complex constant) {
    if (constant != null) {
      double loss = constant.im() * Math.tan(lattice.stepRadians() / 2);
      values[index] = (float) ((constant.re() - loss) / (constant.re() + loss));
      values[index + Lattice.BLOCK] = (float) (Lattice.COURANT / (constant.re() + loss));
    }
  }

  private void gradePml() {
    int depth = Lattice.PML_CELLS;
    for (int i = 0; i < pml.length; i++) {
      double place = i % (2 * depth) + (i < 2 * depth ? 0 : 0.5);
      double share = Math.max(0, Math.abs(place - (depth - 0.5)) - 0.5) / depth;
      pml[i] = (float) Math.exp(-2 * PML_NEPERS / depth * Lattice.COURANT * share * share * share);
    }
  }

  /** Each transmitter's current, shared among the four nodes round it, such that G = (i/4) H0. */
  private NavigableMap<Integer, Complex> currents(
      Scene scene, Geometry geometry, CellMaterials medium) {
    TreeMap<Integer, Complex> currents = new TreeMap<>();
    Grid nodes = lattice.nodes().relativeTo(geometry.origin());
    double kh2 = Math.pow(lattice.wavenumber() * lattice.cell(), 2);
    for (Transmitter transmitter : scene.coherentTransmitters()) {
      Vec position = RayLauncher.position(transmitter, geometry);
      int column = nodes.column(position.x() - lattice.cell() / 2);
      int row = nodes.row(position.y() - lattice.cell() / 2);
      double fx = (position.x() - nodes.x(column)) / lattice.cell();
      double fy = (position.y() - nodes.y(row)) / lattice.cell();
      // To second order in k h, a lattice radiates a little more, and a spread source a little
      // less.
      double strength = (1 + kh2 / 16) * (1 - kh2 / 4 * (fx * (1 - fx) + fy * (1 - fy)));
      Complex current =
          transmitter
              .excitation()
              .times(
                  new Complex(0, 1 / (lattice.discreteWavenumber() * lattice.cell() * strength)));
      double[] weights = {(1 - fx) * (1 - fy), fx * (1 - fy), (1 - fx) * fy, fx * fy};
      int zone = geometry.regionAt(position);
      Arrays.setAll(
          weights,
          i -> medium.hides(position, zone, row + i / 2, column + i % 2) ? 0 : weights[i] + 1e-12);
      // A conductor shorts its share of an electric current, and hands back that of a magnetic one.
      double sum = medium.isMagnetic() ? Arrays.stream(weights).sum() : 1;
      for (int i = 0; i < weights.length; i++) {
        if (weights[i] > 0) {
          currents.merge(
              (row + i / 2) * columns + column + i % 2,
              current.times(weights[i] / sum),
              Complex::plus);
        }
      }
    }
    return currents;
  }

  private int[] packSources(NavigableMap<Integer, Complex> currents) {
    Words words = new Words(0).add(new int[rows + 1]);
    for (int row = 0; row < rows; row++) {
      words.markAt(row);
      currents
          .subMap(row * columns, (row + 1) * columns)
          .forEach((node, current) -> words.add(node % columns).add(current));
    }
    return Arrays.copyOf(words.markAt(rows).array(), words.size());
  }
}
