/** One ray: its tube, its tree of reflections and transmissions, and pruning. */
package org.wallray.internal.propagation.trace;
