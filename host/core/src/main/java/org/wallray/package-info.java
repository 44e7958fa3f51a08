/**
 * The public API. A {@link org.wallray.Simulation} is a scene with its settings, and a {@link
 * org.wallray.Session} runs jobs on it. These types keep working in later releases.
 */
package org.wallray;
