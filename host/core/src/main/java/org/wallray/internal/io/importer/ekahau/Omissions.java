package org.wallray.internal.io.importer.ekahau;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.model.value.Names;

/** Counts what a project holds and its scene does not. */
public final class Omissions {
  /** What Ekahau's own maps take into account, so that ours will differ without it. */
  private static final Map<String, String> PHYSICAL =
      new TreeMap<>(
          Map.of("attenuationAreas", "attenuation area{s}", "interferers", "interferer{s}"));

  private static final Map<String, String> OTHER =
      new TreeMap<>(
          Map.of(
              "notes", "note{s}",
              "pictureNotes", "note{s} on the map",
              "cableNotes", "cable{s}",
              "areas", "coverage area{s}",
              "exclusionAreas", "exclusion area{s}"));

  /** Catalogues and settings, and what is counted by other means. */
  private static final Pattern NO_CONTENT =
      Pattern.compile(
          "project.*|.*(Types|Profiles|Settings|Informations|Lookups)|requirements|tagKeys|images|buildings|referencePoints|accessPointMeasurements|survey-.*");

  private final Map<String, Integer> notes = new LinkedHashMap<>();
  private final Map<String, Integer> warnings = new LinkedHashMap<>();

  /** For what changes no result. In {@code what}, {s} stands for the plural's ending. */
  public void note(String what, int count) {
    notes.merge(what, count, Integer::sum);
  }

  /** For what the user may have expected in the result. */
  public void warn(String what, int count) {
    warnings.merge(what, count, Integer::sum);
  }

  /** Adds the entries that nothing has read. */
  void addUnread(ProjectArchive archive) {
    PHYSICAL.forEach((name, what) -> warn(what, archive.table(name).rows().size()));
    OTHER.forEach((name, what) -> note(what, archive.table(name).rows().size()));
    List<String> names =
        archive.entries().stream()
            .filter(entry -> entry.endsWith(".json"))
            .map(entry -> entry.substring(0, entry.length() - ".json".length()))
            .toList();
    note("survey{s}", (int) names.stream().filter(name -> name.startsWith("survey-")).count());
    List<String> unknown =
        names.stream()
            .filter(name -> !archive.hasRead(name) && !NO_CONTENT.matcher(name).matches())
            .toList();
    note("list{s} of another kind (" + Names.listed(unknown) + ")", unknown.size());
  }

  public void report(Job job) {
    sentence(notes).ifPresent(text -> job.note("Left out: " + text));
    sentence(warnings).ifPresent(text -> job.warn("left out of the scene: " + text));
  }

  /** Such as "1 wall" or "3 walls", from "wall{s}". */
  public static String counted(int count, String what) {
    return count + " " + what.replace("{s}", count == 1 ? "" : "s");
  }

  private static Optional<String> sentence(Map<String, Integer> counts) {
    return counts.entrySet().stream()
        .filter(entry -> entry.getValue() > 0)
        .map(entry -> counted(entry.getValue(), entry.getKey()))
        .reduce((before, next) -> before + "; " + next);
  }
}
