package dev.fairtick.execution;

/**
 * A market order that has been filled.
 *
 * @param price the mean over its shares, in price units
 */
public record Fill(double time, int stock, long shares, double price) {}
