/** What a wall does to a plane wave: the three wall models, and layers. */
package org.wallray.internal.propagation.wall;
