package org.wallray.cli;

import java.util.List;
import org.wallray.CoverageMap;
import org.wallray.Point;
import org.wallray.Powers;
import org.wallray.Simulation;
import org.wallray.Transmitter;
import org.wallray.internal.model.value.Text;

/** Prints a coverage map's figures, band by band. */
record CoverageSummary(Console console, Simulation simulation) {
  private static final int LISTED_POINTS = 10;

  void show(CoverageMap map, List<Point> points) {
    console.result(
        "Solved %d x %d pixels in %s with %s",
        map.grid().columns(),
        map.grid().rows(),
        Text.duration(map.report().solveSeconds()),
        map.report().engine());
    boolean namesBands =
        map.bands().size() > 1 || map.transmitters().size() < simulation.transmitters().size();
    for (CoverageMap band : map.bands()) {
      showBand(band, namesBands ? Text.hertz(band.band().orElseThrow()) + ": " : "");
      if (!simulation.storeys().isEmpty()) {
        showStoreys(band);
      }
    }
    map.points()
        .filter(powers -> points.size() <= LISTED_POINTS)
        .ifPresent(powers -> showPoints(powers, points));
  }

  private void showPoints(Powers powers, List<Point> points) {
    List<Transmitter> transmitters = simulation.transmitters();
    for (int point = 0; point < points.size(); point++) {
      for (int i = 0; i < transmitters.size(); i++) {
        String start = points.get(point) + " from " + Text.printable(transmitters.get(i).name());
        PointsFlag.power(powers, i, point).ifPresent(text -> console.result("%s: %s", start, text));
      }
    }
  }

  private void showBand(CoverageMap map, String start) {
    String threshold = Text.number(map.thresholdDbm());
    console.result(
        "%s%.1f%% of the building (%.0f square metres) gets %s dBm or more",
        start, 100 * map.buildingShare(), map.buildingArea(), threshold);
    double sinr = map.buildingSinrDb(0.5);
    double rate = map.buildingDataRateMbps(0.5);
    console.result(
        "%sIn the building, %s",
        start,
        Double.isFinite(sinr)
            ? Text.format("the median SINR is %.1f dB", sinr)
                + (Double.isNaN(rate)
                    ? ""
                    : Text.format(", and the median data rate %.0f Mbit/s", rate))
            : "the median pixel has no signal");
    console.result("%-24s %8s %12s", "transmitter", "covers", "best server");
    List<Transmitter> transmitters = simulation.transmitters();
    for (int i : map.transmitters()) {
      console.result(
          "%-24s %7.1f%% %11.1f%%",
          Text.printable(transmitters.get(i).name()),
          100 * map.coveredShare(i),
          100 * map.bestServerShare(i));
    }
    console.result(
        "%s%.1f%% of the area gets %s dBm or more, counting the whole map",
        start, 100 * map.coveredShare(), threshold);
  }

  private void showStoreys(CoverageMap map) {
    console.result("%-24s %8s %12s %10s", "storey", "covered", "median SINR", "noise");
    List<CoverageMap> maps = map.storeys();
    for (int i = 0; i < maps.size(); i++) {
      double sinr = maps.get(i).buildingSinrDb(0.5);
      console.result(
          "%-24s %7.1f%% %12s %7.2f dB",
          i + " " + Text.printable(simulation.storeys().get(i).name()),
          100 * maps.get(i).buildingShare(),
          Double.isFinite(sinr) ? Text.format("%.1f dB", sinr) : "no signal",
          maps.get(i).noiseDb());
    }
    console.result("The best power's noise is within %.2f dB at nine pixels in ten", map.noiseDb());
  }
}
