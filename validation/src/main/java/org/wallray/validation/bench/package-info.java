/** Times the engines on fixed scenes, and reports the ratios. */
package org.wallray.validation.bench;
