/**
 * The benchmark: {@link ihtnet.bench.Comparisons} lists what is measured against what, JMH times
 * each {@link ihtnet.bench.Job} in a JVM of its own, and Python times the other peers.
 */
@NullMarked
package ihtnet.bench;

import org.jspecify.annotations.NullMarked;
