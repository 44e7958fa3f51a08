/** Compares stored results and reference data, by local means, pixels and profiles. */
package org.wallray.validation.compare;
