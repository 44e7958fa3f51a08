package org.wallray.internal.analysis.job;

import java.util.BitSet;

/**
 * The part of a storey's floor that a map holds.
 *
 * @param pixels those whose centres are on it
 * @param squareMetres of that part, less its walls
 * @param wholeSquareMetres the same of the whole floor
 */
public record FloorSpace(BitSet pixels, double squareMetres, double wholeSquareMetres) {}
