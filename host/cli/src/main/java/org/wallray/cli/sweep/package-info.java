/**
 * Many maps from one command. A {@code Plan} numbers the jobs, and names each by a hash of its
 * inputs. A {@code Backend} hands them to {@code Worker}s, here or on a cluster, which put whole
 * results into a {@code Store}. {@code Sweep} leads, and writes the index.
 */
package org.wallray.cli.sweep;
