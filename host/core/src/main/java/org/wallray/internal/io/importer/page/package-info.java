/** Turns a picture, PDF or SVG page into shapes, or has it traced. */
package org.wallray.internal.io.importer.page;
