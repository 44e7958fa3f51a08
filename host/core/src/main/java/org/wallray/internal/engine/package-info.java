/** Turns a plan of rays into a map, band by band, in Java or on OpenCL devices. */
package org.wallray.internal.engine;
