/** Chooses how a scene's received power is found. */
package org.wallray.internal.analysis.power;
