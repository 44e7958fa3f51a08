/** The commands. They parse flags, call the library and print its results; they hold no physics. */
package org.wallray.cli;
