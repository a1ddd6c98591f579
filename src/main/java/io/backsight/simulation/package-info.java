/** Simulated works, for the demo, the tests and the benchmarks. */
@NullMarked
package io.backsight.simulation;

import org.jspecify.annotations.NullMarked;
