package org.wallray.internal.engine.fullwave;

import org.wallray.internal.math.Complex;
import org.wallray.internal.math.Vec;

/**
 * An upright line of current in the air, at a local point: what a {@link LineSource} puts in a
 * mesh.
 */
public record Filament(Vec position, Complex excitation) {}
