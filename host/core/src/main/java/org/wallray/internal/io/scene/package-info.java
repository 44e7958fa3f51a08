/** Reads and writes scene files, and reads the antenna files that they name. */
package org.wallray.internal.io.scene;
