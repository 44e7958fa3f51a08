/** Received power in a building with storeys, from rays in three dimensions. */
package org.wallray.internal.analysis.storeys;
