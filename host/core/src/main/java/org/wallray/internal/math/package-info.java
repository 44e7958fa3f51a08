/**
 * Small value types and functions that know nothing of radio scenes: vectors, boxes, complex
 * numbers and statistics.
 */
package org.wallray.internal.math;
