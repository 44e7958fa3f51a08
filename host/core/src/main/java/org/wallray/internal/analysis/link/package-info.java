/** Turns the paths from a transmitter to a point into impulse and frequency responses. */
package org.wallray.internal.analysis.link;
