/** Chooses a file's reader, and makes a scene of its walls. Each format has its own package. */
package org.wallray.internal.io.importer;
