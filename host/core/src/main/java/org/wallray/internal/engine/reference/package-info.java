/** The Java engine, against which the OpenCL ones are checked. */
package org.wallray.internal.engine.reference;
