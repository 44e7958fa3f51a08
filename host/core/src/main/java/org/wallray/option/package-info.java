/**
 * The choices that settings take. They are part of the public API, and every other package may use
 * them.
 */
package org.wallray.option;
