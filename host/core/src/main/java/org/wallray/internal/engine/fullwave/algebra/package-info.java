/** The dense algebra of the full-wave solver, in Java and in OpenCL. */
package org.wallray.internal.engine.fullwave.algebra;
