package dev.fairtick.likelihood;

/**
 * What is known of the efficient price at one instant. Prices are in ticks.
 *
 * @param time on the tape's clock
 */
public record PricePoint(double time, double reference, double mean, double sd) {}
