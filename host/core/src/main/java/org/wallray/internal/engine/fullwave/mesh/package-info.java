/** Cuts the plane into high-order finite elements that follow every face of the walls. */
package org.wallray.internal.engine.fullwave.mesh;
