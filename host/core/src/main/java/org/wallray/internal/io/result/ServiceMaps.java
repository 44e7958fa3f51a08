package org.wallray.internal.io.result;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.wallray.internal.analysis.coverage.BandCoverage;
import org.wallray.internal.analysis.coverage.Coverage;
import org.wallray.internal.analysis.coverage.Receiver;
import org.wallray.internal.analysis.coverage.SceneCoverage;
import org.wallray.internal.analysis.coverage.Service;
import org.wallray.internal.io.format.JsonObject;
import org.wallray.internal.io.picture.ColourScale;
import org.wallray.internal.io.picture.CoverageScales;
import org.wallray.internal.model.geometry.Sections;
import org.wallray.internal.model.raster.Raster;
import org.wallray.internal.model.scene.FrequencyBand;
import org.wallray.internal.model.scene.Scene;

/**
 * Writes the maps of several transmitters together, for every storey and band. With several bands,
 * each has a folder. Storeys share their colour scales, so that they can be laid side by side.
 */
record ServiceMaps(Backlog backlog, Scene scene, List<StoreyInk> inks) implements AutoCloseable {
  ServiceMaps(ResultFolder folder, Scene scene, Consumer<String> warnings) {
    this(
        new Backlog(folder, scene.grid().pixels()),
        scene,
        IntStream.range(0, scene.storeys().maps())
            .mapToObj(storey -> StoreyInk.of(scene, storey, warnings))
            .toList());
  }

  @Override
  public void close() {
    backlog.close();
  }

  /** What the names of a band's files begin with. */
  static String prefix(SceneCoverage result, BandCoverage band) {
    return result.bands().size() == 1 ? "" : "band-" + band.band().gigahertz() + "/";
  }

  /**
   * Writes all but the transmitters' own maps, and waits until those are written too.
   *
   * @param judged by storey, what the picture of the threshold shows of some coverage
   * @param claim stands in that picture's title between the share and the threshold
   */
  void write(SceneCoverage result, Function<Coverage, List<Service>> judged, String claim)
      throws IOException {
    if (result.bands().size() > 1) {
      write(
          result.anyBand(), files("", scene.withName(scene.name() + ", any band")), judged, claim);
    }
    boolean namesBands = FrequencyBand.of(scene).size() > 1;
    for (BandCoverage band : result.bands()) {
      Scene own = band.band().only(scene);
      List<CoverageFiles> files =
          files(
              prefix(result, band),
              namesBands ? own.withName(own.name() + ", " + band.band().label()) : own);
      write(band.coverage(), files, judged, claim);
      write(files, "data-rate", band.rates(), "likely data rate", "Mbit/s");
      write(files, "uncertainty", band.uncertainties(), "RMS error to expect", "dB");
    }
    backlog.finish();
  }

  /** By storey, for pictures that show some of the scene's transmitters. */
  List<CoverageFiles> files(String prefix, Scene shown) {
    return IntStream.range(0, scene.storeys().maps())
        .mapToObj(
            storey ->
                new CoverageFiles(
                    backlog,
                    prefix + scene.storeys().folder(storey),
                    Sections.of(shown, storey, Sections.commonHeight(scene)),
                    scene.transmitters(),
                    Receiver.of(scene.options()).thresholdDbm(),
                    inks.get(storey)))
        .toList();
  }

  private void write(
      Coverage coverage,
      List<CoverageFiles> files,
      Function<Coverage, List<Service>> judged,
      String claim) {
    List<Service> storeys = coverage.storeys();
    ColourScale power =
        CoverageScales.power(indoors(storeys, Service::best), coverage.receiver().thresholdDbm());
    ColourScale sinr = CoverageScales.sinr(indoors(storeys, Service::sinr));
    for (int storey = 0; storey < storeys.size(); storey++) {
      files.get(storey).writeBest(storeys.get(storey), power, sinr);
      if (scene.options().pngs()) {
        files.get(storey).writeThreshold(judged.apply(coverage).get(storey), claim);
      }
    }
  }

  private static void write(
      List<CoverageFiles> files, String stem, List<Raster> maps, String title, String unit) {
    ColourScale scale = CoverageScales.upToLargest(maps, title + " (" + unit + ")");
    for (int storey = 0; storey < maps.size(); storey++) {
      files.get(storey).writeMap(stem, maps.get(storey), scale, title);
    }
  }

  /** The yard must not set a scale, unless the map holds nothing else. */
  private List<Raster> indoors(List<Service> storeys, Function<Service, Raster> map) {
    if (!scene.options().pngs() || storeys.stream().allMatch(storey -> storey.inside().isEmpty())) {
      return scene.options().pngs() ? storeys.stream().map(map).toList() : List.of();
    }
    return storeys.stream()
        .map(
            storey ->
                Raster.of(
                    scene.grid(),
                    pixel ->
                        storey.inside().get(pixel)
                            ? map.apply(storey).values()[pixel]
                            : Double.NaN))
        .toList();
  }

  /** Each band's figures, for a result's record. */
  static List<JsonObject> records(SceneCoverage result) {
    return result.bands().stream()
        .map(
            band ->
                putFigures(
                        new JsonObject()
                            .put("band", band.band().label())
                            .put("folder", prefix(result, band).replace("/", ""))
                            .put("transmitters", band.band().transmitters()),
                        band.coverage().storeys())
                    .put(
                        "building-median-data-rate-mbps",
                        band.rates().isEmpty()
                            ? null
                            : (Object) (float) band.rateQuantile(0.5).orElseThrow())
                    .put(
                        "storeys",
                        band.coverage().noise().isEmpty()
                            ? null
                            : band.coverage().storeys().stream()
                                .map(storey -> putFigures(new JsonObject(), List.of(storey)))
                                .toList()))
        .toList();
  }

  static JsonObject putFigures(JsonObject record, List<Service> storeys) {
    return record
        .put("building-share-above-threshold", Service.coveredInside(storeys))
        .put("building-area", (float) Service.squareMetres(storeys))
        .put("building-median-sinr-db", Service.quantile(storeys, Service::sinr, 0.5))
        .put("share-above-threshold", Service.mean(storeys, Service::covered));
  }
}
