/** Finds walls in a picture, as pairs of straight edges that face each other. */
package org.wallray.internal.io.importer.tracing;
