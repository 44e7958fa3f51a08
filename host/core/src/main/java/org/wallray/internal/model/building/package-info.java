/** A scene's storeys, compiled for rays in three dimensions: walls and floors as thin sheets. */
package org.wallray.internal.model.building;
