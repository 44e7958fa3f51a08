/** Decides which rays to launch for a scene, and how far to follow them. */
package org.wallray.internal.propagation.launch;
