/** Between the commands' words and the library's: flags to setters, and messages back to flags. */
package org.wallray.cli.settings;
