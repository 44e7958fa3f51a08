/**
 * The implementation, which may change in any release. Its six groups are math, model, propagation,
 * engine, analysis and io, and each uses only those before it.
 */
package org.wallray.internal;
