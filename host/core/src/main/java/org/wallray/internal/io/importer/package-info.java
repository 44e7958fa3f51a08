/** Reads other programs' files: floor plans, and tables of walls, transmitters and measurements. */
package org.wallray.internal.io.importer;
