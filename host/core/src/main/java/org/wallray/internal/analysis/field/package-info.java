/** Solves a scene's complex field, by rays or by FDTD, into a sink of bands. */
package org.wallray.internal.analysis.field;
