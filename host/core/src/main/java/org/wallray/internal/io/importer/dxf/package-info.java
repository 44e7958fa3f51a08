/** Parses ASCII DXF into the strokes of each layer. */
package org.wallray.internal.io.importer.dxf;
