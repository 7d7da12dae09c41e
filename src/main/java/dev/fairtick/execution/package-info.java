/** Trading on simulated books: the impact of a market order, and the cost of strategies that buy or sell over time. */
@NullMarked
package dev.fairtick.execution;

import org.jspecify.annotations.NullMarked;
