/** What both OpenCL paths upload, and how their kernels are built. */
package org.wallray.internal.engine.opencl.shared;
