/** Parses DXF into the lines and filled areas of each layer. */
package org.wallray.internal.io.importer.dxf;
