/**
 * Reads files into the values that analyses take, and writes and draws the values that they return.
 */
package org.wallray.internal.io;
