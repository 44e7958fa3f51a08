package org.wallray.internal.io.result;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Base64;
import java.util.stream.Stream;
import org.wallray.internal.analysis.coverage.BandCoverage;
import org.wallray.internal.analysis.place.LayoutCoverage;
import org.wallray.internal.analysis.place.Placed;
import org.wallray.internal.model.scene.FrequencyBand;
import org.wallray.internal.model.scene.Scene;
import org.wallray.internal.model.scene.Setting;
import org.wallray.internal.model.scene.Transmitter;
import org.wallray.internal.model.value.Text;

/**
 * One HTML page for a client, with its pictures inside it. All text passes through {@link #tag}.
 */
final class PlacementPage {
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
      <style>
      body { font: 16px/1.5 system-ui, sans-serif; color: #222; max-width: 56em; margin: 2em auto; padding: 0 1em; overflow-wrap: anywhere; }
      h2 { margin-top: 1.8em; border-bottom: 1px solid #ccc; break-after: avoid; }
      table { border-collapse: collapse; }
      th, td { padding: 0.25em 1.4em 0.25em 0; text-align: left; border-bottom: 1px solid #e4e4e4; }
      figure { margin: 1.5em 0; break-inside: avoid; }
      figcaption { color: #555; }
      img { max-width: 100%; max-height: 40em; }
      strong { color: #b00020; }
      </style>
      """;

  private final Placed result;
  private final LayoutCoverage outcome;
  private final Scene scene;
  private final ResultFolder folder;
  private final StringBuilder page = new StringBuilder(HEAD);

  /** The folder must already hold the pictures. */
  PlacementPage(Placed result, ResultFolder folder) {
    this.result = result;
    this.folder = folder;
    outcome = result.outcome();
    scene = outcome.scene;
  }

  String html() throws IOException {
    tag("title", scene.name() + ": access points");
    tag("h1", scene.name() + ": access points");
    result.summary().forEach(line -> tag("p", line));
    result.failure().ifPresent(line -> tag("strong", line));
    table();
    for (BandCoverage band : outcome.coverage.bands()) {
      for (int storey = 0; storey < scene.storeys().maps(); storey++) {
        maps(band, storey);
      }
    }
    if (!outcome.gaps.isEmpty()) {
      tag("h2", "The largest gaps");
      page.append("<ul>");
      outcome.gaps.forEach(gap -> tag("li", gap.describe(scene)));
      page.append("</ul>");
    }
    tag("h2", "More or fewer access points");
    figure("count.png", "The curve is from coarser maps than the figures above.");
    tag("h2", "How far to trust this");
    tag(
        "p",
        Text.format(
            "These are predictions by wallray, from rays traced through the plan's walls and any floors, for a receiver %s m above the floor. Unless the plan was calibrated on a survey, expect errors of about 6 dB. Confirm the coverage on site.",
            Text.number(outcome.receiver.height())));
    return page.append("</html>\n").toString();
  }

  private void maps(BandCoverage band, int storey) throws IOException {
    String prefix = ServiceMaps.prefix(outcome.coverage, band) + scene.storeys().folder(storey);
    tag("h2", "Maps" + scene.storeys().mention(" of ", storey, "") + " at " + band.band().label());
    figure(prefix + "threshold.png", "What is covered. Pale areas do not count.");
    figure(prefix + "best-power.png", "The signal of the strongest access point.");
    figure(prefix + "best-server.png", "Which access point is the strongest.");
    figure(
        prefix + "sinr.png",
        "Signal over interference and noise (SINR), with all access points sending at once.");
    if (!band.rates().isEmpty()) {
      figure(
          prefix + "data-rate.png",
          "The link's data rate at that SINR, "
              + (scene.options().get(Setting.RATES).isPresent()
                  ? "by the planner's own table"
                  : "for Wi-Fi 6 with one stream")
              + ". Its users share it, and get less.");
    }
  }

  private void table() {
    tag("h2", "Positions and channels");
    page.append("<table>");
    row("th", "Name", "Storey", "x (m)", "y (m)", "Height (m)", "Band", "Channel", "Power (dBm)");
    for (Transmitter one : scene.transmitters()) {
      int storey = one.radio().vertical().storey();
      row(
          "td",
          one.name() + (result.fixed().contains(one.name()) ? " (fixed)" : ""),
          storey + " " + scene.storey(storey).name(),
          Text.format("%.2f", one.position().x()),
          Text.format("%.2f", one.position().y()),
          Text.number(one.radio().height(), 3),
          Text.hertz(FrequencyBand.nameOf(scene.frequencyOf(one))),
          one.radio().channel(),
          Text.number(one.radio().powerDbm(), 3));
    }
    page.append("</table>");
  }

  private void row(String kind, String name, String storey, String... rest) {
    page.append("<tr>");
    tag(kind, name);
    if (scene.hasStoreys()) {
      tag(kind, storey);
    }
    Stream.of(rest).forEach(cell -> tag(kind, cell));
    page.append("</tr>");
  }

  private void figure(String file, String caption) throws IOException {
    page.append("<figure><img alt=\"")
        .append(escaped(caption))
        .append("\" src=\"data:image/png;base64,")
        .append(Base64.getEncoder().encodeToString(Files.readAllBytes(folder.file(file))))
        .append("\">");
    tag("figcaption", caption);
    page.append("</figure>");
  }

  private void tag(String name, String text) {
    page.append('<')
        .append(name)
        .append('>')
        .append(escaped(text))
        .append("</")
        .append(name)
        .append(">\n");
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
