/** Fits a scene's losses and powers to a survey, and scores the fit beside empirical models. */
package org.wallray.internal.analysis.calibrate;
