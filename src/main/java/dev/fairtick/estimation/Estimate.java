package dev.fairtick.estimation;

import java.io.Serializable;

/** An estimate and its standard error, which is NaN where the likelihood has no proper peak. */
public record Estimate(double value, double stdError) implements Serializable {}
