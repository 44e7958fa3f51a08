/** Runs the jobs of {@code wallray sweep} on Apache Spark 4. Nothing else depends on it. */
package org.wallray.spark;
