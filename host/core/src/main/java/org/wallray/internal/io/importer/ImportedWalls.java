package org.wallray.internal.io.importer;

import java.util.List;
import org.wallray.internal.io.importer.dxf.Stroke;
import org.wallray.internal.model.scene.Wall;

/** Imported walls, and the drawing's own lines in metres, to compare them with. */
public record ImportedWalls(List<Wall> walls, List<Stroke> drawn) {}
