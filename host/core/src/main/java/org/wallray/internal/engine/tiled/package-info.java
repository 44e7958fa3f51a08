/** The tiled path in Java: beams, listed in bins and summed over strips, on all cores. */
package org.wallray.internal.engine.tiled;
