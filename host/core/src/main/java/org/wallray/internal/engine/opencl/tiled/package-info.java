/** The OpenCL path that merges rays into beams, and sums those over strips of pixels. */
package org.wallray.internal.engine.opencl.tiled;
