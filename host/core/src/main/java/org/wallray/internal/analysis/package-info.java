/**
 * The jobs that users ask for. Each drives the engines and returns values; none reads, writes or
 * draws.
 */
package org.wallray.internal.analysis;
