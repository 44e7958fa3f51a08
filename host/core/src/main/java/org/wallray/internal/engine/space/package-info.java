/** The engines for rays in three dimensions: a Java reference, and OpenCL. */
package org.wallray.internal.engine.space;
