/** Measures how well two maps agree. */
package org.wallray.internal.analysis.compare;
