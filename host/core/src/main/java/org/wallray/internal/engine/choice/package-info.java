/** Chooses the engine that settings ask for, and forecasts how long it will take. */
package org.wallray.internal.engine.choice;
