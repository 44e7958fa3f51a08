/** The step that all drawings share: from lines and filled areas on layers to walls. */
package org.wallray.internal.io.importer.shapes;
