/** Received power from antennas, as maps and at points, with the best server and its SINR. */
package org.wallray.internal.analysis.coverage;
