/** The studies behind the validation report, and its HTML page. */
package org.wallray.validation.report;
