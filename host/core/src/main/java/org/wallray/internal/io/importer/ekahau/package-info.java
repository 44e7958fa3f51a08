/** Reads Ekahau projects. */
package org.wallray.internal.io.importer.ekahau;
