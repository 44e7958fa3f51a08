/**
 * What a problem and its answer are made of: scenes, their compiled walls, and maps. Nothing here
 * traces a ray.
 */
package org.wallray.internal.model;
