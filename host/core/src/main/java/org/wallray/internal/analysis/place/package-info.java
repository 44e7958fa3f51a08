/**
 * Chooses where access points go. Rough maps of many sites feed a search over bits; a full coverage
 * run then judges what it finds.
 */
package org.wallray.internal.analysis.place;
