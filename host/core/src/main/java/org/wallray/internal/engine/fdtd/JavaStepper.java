package org.wallray.internal.engine.fdtd;

import java.nio.FloatBuffer;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.wallray.internal.engine.Engine;
import org.wallray.internal.math.Complex;
import org.wallray.option.EngineKind;

/** The plain twin of fdtd.cl, which checks it and stands in where there is no OpenCL. */
public final class JavaStepper implements Stepper {
  private static final int STRIP = 2 * Lattice.PML_CELLS;

  private final YeeGrid grid;
  private final float[] u;
  private final float[] vx;
  private final float[] vy;
  private final float[] psi;

  public JavaStepper(YeeGrid grid) {
    this.grid = grid;
    u = new float[grid.columns * grid.rows];
    vx = new float[u.length];
    vy = new float[u.length];
    psi = new float[grid.psiSize()];
  }

  @Override
  public Engine.Description description() {
    return new Engine.Description(
        EngineKind.JAVA, null, Runtime.getRuntime().availableProcessors() + " threads", "CPU");
  }

  @Override
  public void advance(List<Complex> drive) {
    for (Complex now : drive) {
      IntStream.range(0, grid.rows - 1).parallel().forEach(this::updateV);
      IntStream.range(1, grid.rows - 1).parallel().forEach(row -> updateU(row, now));
    }
  }

  private void updateV(int row) {
    for (int column = 0, at = row * grid.columns; column < grid.columns; column++, at++) {
      float dx = absorbX(row, column, 1, u[at + 1] - u[at]);
      float dy = absorbY(row, column, 1, u[at + grid.columns] - u[at]);
      vx[at] = stepped(at, 1, vx[at], dx);
      vy[at] = stepped(at, 2, vy[at], dy);
    }
  }

  private void updateU(int row, Complex drive) {
    for (int column = 0, at = row * grid.columns; column < grid.columns; column++, at++) {
      float change =
          absorbX(row, column, 0, vx[at] - vx[at - 1])
              + absorbY(row, column, 0, vy[at] - vy[at - grid.columns]);
      u[at] = stepped(at, 0, u[at], change);
    }
    for (int i = grid.sources[row]; i < grid.sources[row + 1]; i += 3) {
      int at = row * grid.columns + grid.sources[i];
      Complex weight =
          new Complex(
              Float.intBitsToFloat(grid.sources[i + 1]), Float.intBitsToFloat(grid.sources[i + 2]));
      u[at] += stepped(at, 0, 0, (float) weight.times(drive).re());
    }
  }

  /** {@code field} is 0 for u, 1 for vx and 2 for vy. */
  private float stepped(int at, int field, float value, float change) {
    int block = grid.blocks[at / Lattice.BLOCK];
    if (block == 0) {
      return value + change * (field == 0 ? grid.airU : grid.airV);
    }
    int decay = block * YeeGrid.BLOCK_FLOATS + 2 * field * Lattice.BLOCK + at % Lattice.BLOCK;
    return grid.coefficients[decay] * value + grid.coefficients[decay + Lattice.BLOCK] * change;
  }

  private float absorbX(int row, int column, int atEdges, float difference) {
    int across = YeeGrid.stripIndex(column, grid.columns);
    return across < 0
        ? difference
        : stretched(
            (atEdges * grid.rows + row) * STRIP + across, atEdges * STRIP + across, difference);
  }

  private float absorbY(int row, int column, int atEdges, float difference) {
    int up = YeeGrid.stripIndex(row, grid.rows);
    return up < 0
        ? difference
        : stretched(
            2 * STRIP * grid.rows + (atEdges * STRIP + up) * grid.columns + column,
            atEdges * STRIP + up,
            difference);
  }

  private float stretched(int memory, int depth, float difference) {
    psi[memory] = grid.pml[depth] * (psi[memory] + difference) - difference;
    return difference + psi[memory];
  }

  @Override
  public void view(Consumer<FloatBuffer> reader) {
    reader.accept(FloatBuffer.wrap(u));
  }

  @Override
  public void close() {}
}
