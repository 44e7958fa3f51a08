package org.wallray.internal.engine.fullwave;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.propagation.launch.RayLauncher;

/** Fields of one plan that were solved beside another, before they were asked for. */
final class SolvedAhead {
  /** {@code map} is where its error was measured. */
  private record Kept(List<Filament> filaments, Box map, WaveField field) {}

  /** The oldest first. */
  private final List<Kept> kept = new ArrayList<>();

  /**
   * A kept field, which is then let go; or else a new one.
   *
   * @param solver gives the fields of the first few of some lists of line sources
   */
  WaveField field(
      WaveProblem problem,
      List<Transmitter> transmitters,
      List<List<Transmitter>> expected,
      Function<List<List<Filament>>, List<WaveField>> solver) {
    List<Filament> wanted = filaments(problem, transmitters);
    int known = indexOf(problem, wanted);
    if (known >= 0) {
      return kept.remove(known).field;
    }
    List<List<Filament>> radiators = new ArrayList<>(List.of(wanted));
    boolean isLater = false;
    for (List<Transmitter> others : expected) {
      if (areOnTheMap(problem, others)) {
        List<Filament> filaments = filaments(problem, others);
        if (isLater && indexOf(problem, filaments) < 0) {
          radiators.add(filaments);
        }
        isLater |= filaments.equals(wanted);
      }
    }
    List<WaveField> fields;
    try {
      fields = solver.apply(radiators);
    } catch (InputException refusal) {
      if (radiators.size() == 1) {
        throw refusal;
      }
      // It may be about a companion's field.
      fields = solver.apply(List.of(wanted));
    }
    // Threads may ask a little out of turn, so the last pass keeps what is left of it.
    kept.subList(0, Math.max(0, kept.size() - fields.size())).clear();
    for (int i = 1; i < fields.size(); i++) {
      kept.add(new Kept(radiators.get(i), problem.map(), fields.get(i)));
    }
    return fields.get(0);
  }

  private int indexOf(WaveProblem problem, List<Filament> filaments) {
    int index = kept.size() - 1;
    while (index >= 0
        && !(kept.get(index).filaments.equals(filaments)
            && kept.get(index).map.equals(problem.map()))) {
      index--;
    }
    return index;
  }

  /** Others would have a problem of their own, or be refused. */
  private static boolean areOnTheMap(WaveProblem problem, List<Transmitter> transmitters) {
    for (Transmitter transmitter : transmitters) {
      Vec local = transmitter.position().minus(problem.geometry().origin());
      if (!problem.map().contains(transmitter.position())
          || problem.geometry().inAir(local).isEmpty()) {
        return false;
      }
    }
    return !transmitters.isEmpty();
  }

  /** The line sources that some transmitters are. */
  static List<Filament> filaments(WaveProblem problem, List<Transmitter> transmitters) {
    List<Filament> filaments = new ArrayList<>();
    for (Transmitter transmitter : transmitters) {
      filaments.add(
          new Filament(
              RayLauncher.position(transmitter, problem.geometry()), transmitter.excitation()));
    }
    return filaments;
  }

  void clear() {
    kept.clear();
  }
}
