package org.wallray.internal.model.building;

import org.wallray.internal.math.Vec3;

/**
 * The surface that a ray meets first.
 *
 * @param normal towards the ray
 * @param wall the index of its wall in the storey; -1 for a floor or the roof
 */
public record Obstacle(double distance, int buildUp, Vec3 normal, int wall) {}
