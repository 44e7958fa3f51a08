/**
 * Finds walls in a picture; {@code WallTracer} is the way in.
 *
 * <ol>
 *   <li>{@code Pixels} evens out the light. {@code Lettering} and {@code Frames} are erased, and
 *       {@code DoorArcs} give the {@code Sizes} that all rules use.
 *   <li>Filled walls: each {@code FilledInk} is one colour, and {@code FilledWalls} chooses among
 *       them and covers them with {@code Rectangles}. {@code Windows} are added, and {@code
 *       Symbols} removed.
 *   <li>Outlined walls: {@code Edges} pair up as {@code WallCandidates}, of which {@code Selection}
 *       takes some. {@code OutlinedWalls} completes them.
 *   <li>In both, {@code LightWalls} adds the lighter walls, and {@code Tidying} joins the ends.
 * </ol>
 */
package org.wallray.internal.io.importer.tracing;
