/** Compiles a scene's walls into watertight regions and one-sided faces that rays can search. */
package org.wallray.internal.model.geometry;
