package org.wallray.internal.model.geometry;

/** Where a ray meets a face, {@code distance} metres from its start. */
public record Hit(Face face, double distance) {}
