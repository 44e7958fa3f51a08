/** Lets the other modules reach behind the public API. */
package org.wallray.internal.api;
