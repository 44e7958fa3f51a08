/**
 * How waves travel through a plan, in double precision. The kernels are twins of its wall and trace
 * packages.
 */
package org.wallray.internal.propagation;
