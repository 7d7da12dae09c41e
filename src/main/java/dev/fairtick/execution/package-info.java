/**
 * What the author of a strategy sees. A {@link dev.fairtick.execution.Trader} is shown a {@link
 * dev.fairtick.execution.Situation} and answers with orders. It cannot tell a simulated market from a recorded one.
 */
@NullMarked
package dev.fairtick.execution;

import org.jspecify.annotations.NullMarked;
