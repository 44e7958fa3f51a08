/** Evaluates a solved field's polynomials at a map's pixels, on a device or in Java. */
package org.wallray.internal.engine.fullwave.pixels;
