package org.wallray.internal.analysis.job;

import java.util.BitSet;
import java.util.Optional;

/**
 * The part of a storey's floor that a map holds.
 *
 * @param pixels those whose centres are on it
 * @param squareMetres of that part, less its walls
 * @param wholeSquareMetres the same of the whole floor
 * @param doubt about the outline that was found
 */
public record FloorSpace(
    BitSet pixels, double squareMetres, double wholeSquareMetres, Optional<String> doubt) {}
