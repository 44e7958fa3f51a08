/**
 * General file formats: text, JSON, CSV, NumPy arrays and PNG. Readers name the place of each
 * error.
 */
package org.wallray.internal.io.format;
