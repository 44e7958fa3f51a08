package org.wallray.internal.analysis.place;

/**
 * How much is covered, from 0 to 1.
 *
 * @param wanted of the building and the required areas, less the ignored ones
 * @param required of the required areas; 1 where there are none
 */
public record Shares(double wanted, double required) {}
