/** The OpenCL path in which each ray adds its tubes into an atomic pixel buffer. */
package org.wallray.internal.engine.opencl.atomic;
