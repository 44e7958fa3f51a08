/** The one wrapper of JOCL. It owns every OpenCL handle. */
package org.wallray.internal.engine.opencl.runtime;
