/** Grids of pixels, and the maps and bands of rows that lie on them. */
package org.wallray.internal.model.raster;
