/** Finds where walls make the rays' field jump, and the edge waves that make it continuous. */
package org.wallray.internal.propagation.diffraction;
