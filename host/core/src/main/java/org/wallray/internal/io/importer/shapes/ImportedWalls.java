package org.wallray.internal.io.importer.shapes;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.model.scene.Backdrops;
import org.wallray.internal.model.scene.Storey;
import org.wallray.internal.model.scene.Wall;

/**
 * One level's imported walls, and the drawing's own lines in metres, to compare them with.
 *
 * @param name empty unless the file names the level
 * @param leftOut the drawing's other lines
 * @param doubtful what a picture draws much like walls, but was left out
 * @param backdrop the picture that they were found in
 */
public record ImportedWalls(
    String name,
    List<Storey.Part> parts,
    List<Stroke> drawn,
    List<Stroke> leftOut,
    List<Stroke> doubtful,
    Backdrops.@Nullable Backdrop backdrop) {
  public static ImportedWalls fullHeight(List<Wall> walls, List<Stroke> drawn) {
    return new ImportedWalls(
        "", walls.stream().map(Storey.Part::whole).toList(), drawn, List.of(), List.of(), null);
  }

  /** For walls that were found in a picture, in metres from its lower left corner. */
  public ImportedWalls over(Backdrops.Backdrop picture) {
    return new ImportedWalls(
        name,
        parts.stream()
            .map(
                part ->
                    new Storey.Part(part.wall().moved(picture::place), part.bottom(), part.top()))
            .toList(),
        drawn,
        leftOut,
        doubtful.stream()
            .map(
                line ->
                    new Stroke(
                        picture.place(line.a()), picture.place(line.b()), line.width(), false))
            .toList(),
        picture);
  }

  public ImportedWalls withParts(List<Storey.Part> others) {
    return new ImportedWalls(name, others, drawn, leftOut, doubtful, backdrop);
  }

  public ImportedWalls named(String other) {
    return new ImportedWalls(other, parts, drawn, leftOut, doubtful, backdrop);
  }

  ImportedWalls withLeftOut(List<Stroke> lines) {
    return new ImportedWalls(name, parts, drawn, lines, doubtful, backdrop);
  }

  public ImportedWalls withDoubtful(List<Stroke> lines) {
    return new ImportedWalls(name, parts, drawn, leftOut, lines, backdrop);
  }

  public List<Wall> walls() {
    return parts.stream().map(Storey.Part::wall).toList();
  }
}
