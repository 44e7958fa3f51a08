package org.wallray.internal.engine.fullwave.algebra;

import java.util.List;
import org.wallray.internal.engine.fullwave.dissection.Precision;
import org.wallray.internal.engine.fullwave.mesh.Basis;
import org.wallray.internal.engine.fullwave.mesh.Overlaps;
import org.wallray.internal.engine.fullwave.mesh.Quadrature;
import org.wallray.internal.engine.opencl.runtime.Buffer;
import org.wallray.internal.engine.opencl.runtime.Context;
import org.wallray.internal.engine.opencl.runtime.Kernel;
import org.wallray.internal.engine.opencl.runtime.Program;
import org.wallray.internal.engine.opencl.runtime.Words;

/** The full-wave kernels of one precision, built for a device, and the tables of the basis. */
final class WaveKernels {
  private static final List<String> OF_TEAMS =
      List.of(
          "integrate_along_xi",
          "integrate_elements",
          "add_children",
          "factor_pivots",
          "invert_diagonals",
          "find_residuals",
          "test_elements",
          "forward_pivots",
          "forward_rows",
          "back_rows",
          "back_pivots",
          "clear_vectors",
          "set_rows",
          "take_vector");

  private static final List<String> OF_ITEMS = List.of("factor_rows", "read_gauges");

  /** With the constant. */
  static final int FUNCTIONS = Basis.MAX_ORDER + 2;

  /** The two tables of overlaps. */
  private static final int OVERLAP_FLOATS = 2 * 4 * FUNCTIONS * (2 * Overlaps.BAND + 1);

  final Context context;
  final KernelShape shape;

  /** The overlaps and the quadrature rules, as integrate_elements.cl lays them out. */
  final Buffer rules;

  private final Program program;

  WaveKernels(Context context, Precision precision) {
    this.context = context;
    shape = KernelShape.of(context.tuning(), precision);
    program = context.program(shape.source());
    rules = context.buffer().write(rules(precision, shape.points()));
    for (String name : OF_TEAMS) {
      get(name).inGroupsOf(shape.lanes()).warmUpWith(rules);
    }
    for (String name : OF_ITEMS) {
      get(name).warmUpWith(rules);
    }
    get("update_fronts").inGroupsOf(shape.tileLanes()).warmUpWith(rules);
  }

  Kernel get(String name) {
    return program.kernel(name);
  }

  /** Whether so many teams keep the device busy. */
  boolean fillDevice(long teams) {
    // Teams of unequal cost balance once there are several times those that fill it.
    return teams * shape.lanes() >= 4L * context.tuning().fillingItems()
        && !context.tuning().limitsLoops();
  }

  /** Into how many parts the work of so many teams must be cut, for them to fill the device. */
  int partsToFill(int teams) {
    return context.tuning().limitsLoops()
        ? Integer.MAX_VALUE
        : 1 + context.tuning().fillingItems() / shape.lanes() / teams;
  }

  private static Words rules(Precision precision, int run) {
    Words words = new Words(2 * ruleOffset(FUNCTIONS));
    Words second = new Words(0);
    for (int other = -1; other < FUNCTIONS - 1; other++) {
      for (int one = other - Overlaps.BAND; one <= other + Overlaps.BAND; one++) {
        // Places beyond the functions are never read.
        int held = Math.max(-1, Math.min(Basis.MAX_ORDER, one));
        Overlaps own = Overlaps.of(held, other);
        add(words, precision, own.values(), own.tilted(), own.slopes(), 0);
        add(second, precision, own.slopeValue(), own.valueSlope(), own.atStart(), own.atEnd());
      }
    }
    words.add(second.array(), 0, second.size());
    for (int order = 0; order <= Basis.MAX_ORDER; order += Quadrature.STEP) {
      Quadrature rule = Quadrature.forOrder(order);
      add(words, precision, rule.nodes);
      add(words, precision, rule.weights);
      add(words, precision, basis(rule, 1));
      add(words, precision, basis(rule, run));
    }
    return words;
  }

  /** For each run of points: each function's values there, and then each one's slopes. */
  private static double[] basis(Quadrature rule, int run) {
    int functions = ruleFunctions(rule.points);
    double[] table = new double[2 * rule.points * functions];
    for (int i = 0; i < rule.points; i++) {
      for (int function = -1; function < rule.points; function++) {
        int at = (i / run * 2 * functions + function + 1) * run + i % run;
        table[at] = rule.value(i, function);
        table[at + functions * run] = rule.slope(i, function);
      }
    }
    return table;
  }

  /** With the constant, up to a whole run. */
  private static int ruleFunctions(int points) {
    return points + Quadrature.STEP;
  }

  private static void add(Words words, Precision precision, double... values) {
    for (double value : values) {
      if (precision == Precision.SINGLE) {
        words.addReal(value);
      } else {
        long bits = Double.doubleToLongBits(value);
        words.add((int) bits).add((int) (bits >> 32));
      }
    }
  }

  /** In floats, of the rule with so many points. */
  static int ruleOffset(int points) {
    int offset = OVERLAP_FLOATS;
    for (int smaller = Quadrature.STEP; smaller < points; smaller += Quadrature.STEP) {
      offset += 2 * smaller * (1 + 2 * ruleFunctions(smaller));
    }
    return offset;
  }
}
