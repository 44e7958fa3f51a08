/**
 * The full-wave solver, by finite differences in time. It has the scaling of the ray engines, and
 * so can check them.
 */
package org.wallray.internal.engine.fdtd;
