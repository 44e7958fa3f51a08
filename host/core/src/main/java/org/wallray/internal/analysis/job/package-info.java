/**
 * What all analyses share: the clock, progress and messages of one job, and the geometry and
 * engines that are kept between jobs.
 */
package org.wallray.internal.analysis.job;
