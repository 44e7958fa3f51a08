/** Writes result folders whole or not at all, and reads stored fields back. */
package org.wallray.internal.io.result;
