/** A scene as the user gave it: walls, materials, transmitters and settings. */
package org.wallray.internal.model.scene;
