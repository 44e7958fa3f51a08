/** Draws maps, plans and plots, without system fonts. */
package org.wallray.internal.io.picture;
