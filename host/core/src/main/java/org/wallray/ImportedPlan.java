package org.wallray;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.wallray.internal.analysis.job.Job;
import org.wallray.internal.io.importer.ImportedScene;
import org.wallray.internal.io.importer.Preview;
import org.wallray.internal.io.result.SingleFile;

/** A scene that was made from a floor plan. Immutable. */
public final class ImportedPlan {
  private final ImportedScene imported;
  private final List<String> warnings;
  private final List<String> notes;

  ImportedPlan(ImportedScene imported, Job job) {
    this.imported = imported;
    warnings = job.warnings();
    notes = job.notes();
  }

  /**
   * The scene, with slab walls. An Ekahau project's pictures and antenna patterns lie in a
   * temporary folder until the program ends; {@link Simulation#save} copies them beside the scene
   * file.
   */
  public Simulation simulation() {
    return new Simulation(imported.scene());
  }

  /** What may be wrong, such as a unit that had to be guessed. */
  public List<String> warnings() {
    return warnings;
  }

  /** What was taken and skipped, line by line. */
  public List<String> notes() {
    return notes;
  }

  /** A PNG of the whole drawing: the walls by material, and what was left out in grey or red. */
  public byte[] preview() {
    return Preview.of(imported).png();
  }

  /** Writes the {@link #preview}. It replaces only a picture that this program drew. */
  public void savePreview(Path file) throws IOException {
    SingleFile.writePicture(file, preview());
  }
}
