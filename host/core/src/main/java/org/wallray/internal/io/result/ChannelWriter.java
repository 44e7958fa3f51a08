package org.wallray.internal.io.result;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wallray.internal.analysis.link.LinkResponse;
import org.wallray.internal.analysis.link.LinkWarnings;
import org.wallray.internal.analysis.link.Links;
import org.wallray.internal.io.format.JsonObject;
import org.wallray.internal.io.format.Npy;
import org.wallray.internal.io.scene.SceneWriter;
import org.wallray.internal.model.scene.FrequencyBand;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.InputException;
import org.wallray.internal.model.value.Limits;
import org.wallray.internal.model.value.Text;

/** Writes a probe's frequency responses, on even subcarriers about each transmitter's carrier. */
public final class ChannelWriter {
  private static final String FILE = "channel.npy";

  private final Links links;
  private final LinkWarnings warnings;
  private final Scene scene;
  private final double bandwidth;
  private final double[] offsets;
  private final int receiveElements;
  private final int transmitElements;

  /** Refuses a band or a size that cannot be written. */
  public ChannelWriter(Links links, double bandwidth, int subcarriers) {
    this.links = links;
    this.bandwidth = bandwidth;
    scene = links.paths().scene();
    receiveElements = scene.options().receiver().elements().elements();
    transmitElements =
        scene.transmitters().stream()
            .mapToInt(one -> one.radio().elements().elements())
            .max()
            .orElseThrow();
    Limits.check(
        "`subcarriers`",
        "values in one link's response, which has "
            + receiveElements
            + " x "
            + transmitElements
            + " for each",
        (long) subcarriers * receiveElements * transmitElements,
        Limits.RESPONSE_VALUES);
    for (int index : FrequencyBand.chosenTransmitters(scene)) {
      double carrier = scene.frequencyOf(scene.transmitters().get(index));
      if (bandwidth >= 2 * carrier) {
        throw new InputException(
            "`bandwidth`",
            Text.hertz(bandwidth) + " about " + Text.hertz(carrier) + " reaches below 0 Hz");
      }
    }
    int middle = subcarriers / 2;
    offsets =
        IntStream.range(0, subcarriers)
            .mapToDouble(i -> (i - middle) * bandwidth / subcarriers)
            .toArray();
    warnings = new LinkWarnings(links);
  }

  long bytes() {
    return 2L
        * Float.BYTES
        * links.points()
        * links.transmitters()
        * receiveElements
        * transmitElements
        * offsets.length;
  }

  /** Returns what the folder's record says of it. */
  JsonObject write(ResultFolder folder) throws IOException {
    Map<String, Integer> axes = new LinkedHashMap<>();
    axes.put("point", links.points());
    axes.put("transmitter", links.transmitters());
    if (scene.options().receiver().array() != null
        || scene.transmitters().stream().anyMatch(one -> one.radio().array() != null)) {
      axes.put("receive-element", receiveElements);
      axes.put("transmit-element", transmitElements);
    }
    axes.put("subcarrier", offsets.length);
    int[] shape = axes.values().stream().mapToInt(Integer::intValue).toArray();
    try (Npy.Rows rows = new Npy.Rows(folder.file(FILE), Npy.COMPLEX64, shape)) {
      for (int point = 0; point < links.points(); point++) {
        for (int transmitter = 0; transmitter < links.transmitters(); transmitter++) {
          write(links.link(point, transmitter), rows);
        }
      }
    }
    return new JsonObject()
        .put("file", FILE)
        .put("convention", LinkResponse.CONVENTION)
        .put("axes", List.copyOf(axes.keySet()))
        .put("shape", List.copyOf(axes.values()))
        .put("bandwidth-hz", bandwidth)
        .put("receiver", receiver(scene.options().receiver()))
        .put(
            "transmitters",
            IntStream.range(0, links.transmitters()).mapToObj(this::transmitter).toList())
        .put("warnings", warnings.over(bandwidth))
        .put("offsets-hz", DoubleStream.of(offsets).boxed().toList());
  }

  private void write(LinkResponse link, Npy.Rows rows) throws IOException {
    double[] response =
        link.frequencyResponse(
            DoubleStream.of(offsets).map(offset -> link.carrier() + offset).toArray());
    int own = link.transmitElements();
    for (int receiving = 0; receiving < receiveElements; receiving++) {
      for (int sending = 0; sending < transmitElements; sending++) {
        ByteBuffer row = rows.next();
        for (int i = 0; i < offsets.length; i++) {
          int at = 2 * ((i * receiveElements + receiving) * own + sending);
          row.putFloat(sending < own ? (float) response[at] : 0)
              .putFloat(sending < own ? (float) response[at + 1] : 0);
        }
      }
    }
  }

  private static JsonObject receiver(Transmitter.Radio radio) {
    return new JsonObject()
        .put("antenna", radio.antenna())
        .put("azimuth", radio.azimuthDegrees())
        .put("tilt", radio.mounting().tiltDegrees())
        .put("array", SceneWriter.array(radio.elements()));
  }

  private JsonObject transmitter(int index) {
    Transmitter one = scene.transmitters().get(index);
    double valid = warnings.validBandwidth(index);
    return new JsonObject()
        .put("name", one.name())
        .put("carrier-hz", scene.frequencyOf(one))
        .put("array", SceneWriter.array(one.radio().elements()))
        .put("valid-bandwidth-hz", Double.isFinite(valid) ? Math.rint(valid) : null);
  }
}
