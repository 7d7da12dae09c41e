package dev.fairtick.execution;

/**
 * A trade of others, in continuous trading on an exchange.
 *
 * @param time in seconds from the start
 * @param price in ticks
 * @param sign 1 if the buyer was the aggressor, -1 if the seller was, and 0 if that is not known
 */
public record Print(double time, double price, double size, int sign) {}
