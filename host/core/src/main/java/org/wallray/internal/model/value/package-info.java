/** Checks and prints the values that users give: numbers, units, names and limits. */
package org.wallray.internal.model.value;
