/** The exact field by finite elements and a direct solver; docs/full-wave.md has the method. */
package org.wallray.internal.engine.fullwave;
