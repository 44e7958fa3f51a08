/** Exact solutions for a line source at one wall, which the engines are tested against. */
package org.wallray.validation.exact;
