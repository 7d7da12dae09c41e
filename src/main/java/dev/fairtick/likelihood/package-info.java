/**
 * The three likelihood engines and their kernels. Each computes log E[product of the rates at the events *
 * exp(-integral of all rates)], the expectation being over the efficient price. An engine holds buffers, so one
 * instance serves one thread.
 */
@NullMarked
package dev.fairtick.likelihood;

import org.jspecify.annotations.NullMarked;
