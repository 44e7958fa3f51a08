/**
 * Rays in three dimensions, for received power in a building with storeys. Twin of the kernels
 * building.cl, space_ray.cl and space_walk.cl.
 */
package org.wallray.internal.propagation.space;
