/** Lists the paths that reach some points, with their delays, angles and walls. */
package org.wallray.internal.analysis.probe;
