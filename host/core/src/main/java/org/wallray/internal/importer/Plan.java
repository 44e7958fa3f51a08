package org.wallray.internal.importer;

import java.util.List;
import org.wallray.internal.dxf.Stroke;
import org.wallray.internal.scene.Wall;

/** Imported walls, and the drawing's own lines in metres, to compare them with. */
public record Plan(List<Wall> walls, List<Stroke> drawn) {}
