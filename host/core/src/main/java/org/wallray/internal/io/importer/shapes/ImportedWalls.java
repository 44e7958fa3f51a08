package org.wallray.internal.io.importer.shapes;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wallray.internal.model.scene.Backdrops;
import org.wallray.internal.model.scene.Storey;
import org.wallray.internal.model.scene.Wall;

/**
 * One level's imported walls, and the drawing that they are from.
 *
 * @param name empty unless the file names the level
 * @param backdrop the picture that they were found in
 */
public record ImportedWalls(
    String name,
    List<Storey.Part> parts,
    SourceDrawing drawing,
    Backdrops.@Nullable Backdrop backdrop) {
  public static ImportedWalls fullHeight(List<Wall> walls, SourceDrawing drawing) {
    return new ImportedWalls("", walls.stream().map(Storey.Part::whole).toList(), drawing, null);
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
        drawing.moved(picture::place),
        picture);
  }

  public ImportedWalls withParts(List<Storey.Part> others) {
    return new ImportedWalls(name, others, drawing, backdrop);
  }

  public ImportedWalls named(String other) {
    return new ImportedWalls(other, parts, drawing, backdrop);
  }

  public List<Wall> walls() {
    return parts.stream().map(Storey.Part::wall).toList();
  }
}
