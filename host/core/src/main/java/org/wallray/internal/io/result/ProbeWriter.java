package org.wallray.internal.io.result;

import java.awt.Color;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wallray.internal.analysis.coverage.PointPower;
import org.wallray.internal.analysis.probe.Channel;
import org.wallray.internal.analysis.probe.ProbeResult;
import org.wallray.internal.analysis.probe.RadioPath;
import org.wallray.internal.io.format.CsvWriter;
import org.wallray.internal.io.format.JsonObject;
import org.wallray.internal.io.picture.Canvas;
import org.wallray.internal.io.picture.ColourMap;
import org.wallray.internal.io.picture.ColourScale;
import org.wallray.internal.io.picture.LinePlot;
import org.wallray.internal.io.picture.PlanPicture;
import org.wallray.internal.math.Box;
import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Decibels;
import org.wallray.internal.math.Vec;
import org.wallray.internal.model.geometry.Sections;
import org.wallray.internal.model.raster.Grid;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Storeys;
import org.wallray.internal.model.value.Text;

/** Writes the channels at some points as tables and pictures. */
public final class ProbeWriter {
  public static final String RECORD = "probe.json";

  /** Points beyond this many get no pictures. */
  public static final int PICTURED_POINTS = 12;

  private static final int DRAWN_PATHS = 20;
  private static final double DRAWN_DECIBELS = 40;
  private static final double PROFILE_DECIBELS = 60;
  private static final int TAIL_BINS = 60;

  private final Scene scene;
  private final String label;
  private final List<Channel> channels;
  private final Optional<PointPower> powers;

  public ProbeWriter(ProbeResult result, Optional<PointPower> powers) {
    this.powers = powers;
    scene = result.scene();
    label = result.label();
    channels = result.channels();
  }

  public void write(Path path) throws IOException {
    try (ResultFolder folder = new ResultFolder(path, RECORD, 0)) {
      folder.commit(write(folder));
    }
  }

  /** With the frequency responses too. */
  public void write(Path path, ChannelWriter responses) throws IOException {
    try (ResultFolder folder = new ResultFolder(path, RECORD, responses.bytes())) {
      folder.commit(write(folder).put("channel", responses.write(folder)));
    }
  }

  private JsonObject write(ResultFolder folder) throws IOException {
    CsvWriter paths =
        new CsvWriter(
            cells(
                List.of(
                    "point",
                    "x",
                    "y",
                    "transmitter",
                    "delay-ns",
                    "departure-deg",
                    "arrival-deg",
                    "re",
                    "im",
                    "level-db",
                    "walls"),
                List.of(
                    "z",
                    "departure-elevation-deg",
                    "arrival-elevation-deg",
                    "cross-re",
                    "cross-im")));
    CsvWriter points =
        new CsvWriter(
            cells(
                List.of(
                    "point",
                    "x",
                    "y",
                    "paths",
                    "re",
                    "im",
                    "level-db",
                    "mean-level-db",
                    "mean-delay-ns",
                    "rms-delay-spread-ns",
                    "point-source-delay-spread-ns"),
                List.of("z")));
    List<JsonObject> records = new ArrayList<>();
    for (int i = 0; i < channels.size(); i++) {
      Channel channel = channels.get(i);
      Vec at = channel.point();
      double z = channel.z().orElse(0);
      Complex field = channel.field();
      for (RadioPath path : channel.paths()) {
        RadioPath.Depth depth = path.depth();
        paths.row(
            cells(
                List.<Object>of(
                    i,
                    at.x(),
                    at.y(),
                    path.transmitter(),
                    (float) (1e9 * path.delaySeconds()),
                    (float) path.departureDegrees(),
                    (float) path.arrivalDegrees(),
                    path.gain().re(),
                    path.gain().im(),
                    (float) path.levelDb(),
                    path.walls()),
                depth == null
                    ? List.of()
                    : List.of(
                        z,
                        (float) depth.departureRise(),
                        (float) depth.arrivalRise(),
                        depth.crossGain().re(),
                        depth.crossGain().im())));
      }
      points.row(
          cells(
              List.<Object>of(
                  i,
                  at.x(),
                  at.y(),
                  channel.paths().size(),
                  field.re(),
                  field.im(),
                  (float) Decibels.ofPower(field.norm()),
                  (float) channel.meanLevelDb(),
                  (float) (1e9 * channel.meanDelaySeconds()),
                  (float) (1e9 * channel.rmsDelaySpreadSeconds()),
                  (float) (1e9 * channel.pointSourceDelaySpreadSeconds())),
              List.of(z)));
      records.add(
          new JsonObject()
              .put("at", channel.z().isPresent() ? List.of(at.x(), at.y(), z) : at)
              .put("paths", channel.paths().size())
              .put("field", List.of(field.re(), field.im()))
              .put("rms-delay-spread-ns", 1e9 * channel.rmsDelaySpreadSeconds())
              .put("point-source-delay-spread-ns", 1e9 * channel.pointSourceDelaySpreadSeconds())
              .put("links", links(channel)));
    }
    paths.write(folder.file("paths.csv"));
    points.write(folder.file("points.csv"));
    if (powers.isPresent()) {
      PointTable.of(powers.get()).write(folder.file("powers.csv"));
    }
    writePictures(folder);
    return ResultFolder.newRecord("probe").put("label", label).put("points", records);
  }

  private void writePictures(ResultFolder folder) throws IOException {
    try (Backlog backlog = new Backlog(folder, 0)) {
      for (int i = 0; i < Math.min(PICTURED_POINTS, channels.size()); i++) {
        Channel channel = channels.get(i);
        if (!channel.paths().isEmpty()) {
          backlog.add("rays-" + i + ".png", file -> rays(channel).write(file));
          backlog.add("delays-" + i + ".png", file -> delays(channel).write(file));
        }
      }
      backlog.finish();
    }
  }

  private List<JsonObject> links(Channel channel) {
    return scene.transmitters().stream()
        .map(
            one ->
                new JsonObject()
                    .put("transmitter", one.name())
                    .put("specular-share", channel.from(one.name()).specularShare()))
        .toList();
  }

  private <T> List<T> cells(List<T> always, List<T> withStoreys) {
    return channels.get(0).z().isPresent()
        ? Stream.concat(always.stream(), withStoreys.stream()).toList()
        : always;
  }

  /** From above, over the walls of the point's own storey. */
  private Canvas rays(Channel channel) {
    Scene plan = scene;
    if (channel.z().isPresent()) {
      Storeys.VerticalPosition level = scene.storeys().verticalAt(channel.z().getAsDouble());
      plan = Sections.of(scene, level.storey(), level.height());
    }
    double top = channel.paths().get(0).levelDb();
    List<RadioPath> drawn =
        channel.paths().stream()
            .limit(DRAWN_PATHS)
            .filter(path -> path.levelDb() > top - DRAWN_DECIBELS)
            .toList();
    Box box =
        drawn.stream()
            .map(path -> Box.around(path.points()).grown(scene.wavelength()))
            .reduce(scene.region(), Box::union);
    ColourScale scale =
        new ColourScale(ColourMap.LEVEL, top - DRAWN_DECIBELS, top, "path level (dB)");
    PlanPicture picture =
        new PlanPicture(box, "The " + drawn.size() + " strongest paths to " + channel.place())
            .values(Raster.of(Grid.covering(box, box.diagonal()), cell -> 0), value -> 0x202028)
            .walls(plan, material -> Color.GRAY);
    for (int i = drawn.size() - 1; i >= 0; i--) {
      double level = drawn.get(i).levelDb();
      picture.line(
          drawn.get(i).points(),
          new Color(scale.rgb(level)),
          3.5 - 2.2 * (top - level) / DRAWN_DECIBELS);
    }
    return picture
        .transmitters(scene)
        .mark(channel.point(), ColourMap.distinct(0), "probe")
        .bar(scale)
        .finish();
  }

  private Canvas delays(Channel channel) {
    double top = channel.paths().get(0).levelDb();
    String title = "At " + channel.place() + ": " + channel.spreads();
    LinePlot plot = new LinePlot(title, "delay (ns)", "path level (dB)").asStems();
    channel.paths().stream()
        .filter(path -> path.levelDb() > top - PROFILE_DECIBELS)
        .collect(
            Collectors.groupingBy(
                RadioPath::transmitter,
                LinkedHashMap::new,
                Collectors.mapping(
                    path -> new Vec(1e9 * path.delaySeconds(), path.levelDb()),
                    Collectors.toList())))
        .forEach(plot::add);
    double bin =
        1e9
            * channel.tail().stream().mapToDouble(RadioPath::delaySeconds).max().orElse(0)
            / TAIL_BINS;
    List<Vec> tail =
        tailProfile(channel, bin).stream().filter(sum -> sum.y() > top - PROFILE_DECIBELS).toList();
    if (!tail.isEmpty()) {
      plot.add("diffuse tail, summed over " + Text.number(bin, 2) + " ns", tail);
    }
    return plot.draw();
  }

  /** The tail's level in bins of so many nanoseconds. */
  private static List<Vec> tailProfile(Channel channel, double bin) {
    return channel.tail().stream()
        .collect(
            Collectors.groupingBy(
                path -> Math.rint(1e9 * path.delaySeconds() / bin),
                TreeMap::new,
                Collectors.summingDouble(RadioPath::power)))
        .entrySet()
        .stream()
        .map(sum -> new Vec(bin * sum.getKey(), Decibels.ofPower(sum.getValue())))
        .toList();
  }
}
