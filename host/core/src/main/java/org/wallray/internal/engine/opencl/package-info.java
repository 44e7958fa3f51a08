/** The OpenCL engine, which shares a map's bands among devices. */
package org.wallray.internal.engine.opencl;
