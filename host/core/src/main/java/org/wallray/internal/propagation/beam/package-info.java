/** Merges neighbouring rays into beams. The tiled path shares these rules in Java and in OpenCL. */
package org.wallray.internal.propagation.beam;
