/** Reads Sweet Home 3D files. */
package org.wallray.internal.io.importer.home;
