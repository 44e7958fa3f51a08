/** Reads tables of walls, transmitters, points and measurements. */
package org.wallray.internal.io.importer.table;
