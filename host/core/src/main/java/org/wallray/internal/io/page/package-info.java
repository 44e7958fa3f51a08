/**
 * Reads pictures, PDF and SVG pages, and robots' maps. Nothing that they refer to is fetched or
 * run.
 */
package org.wallray.internal.io.page;
