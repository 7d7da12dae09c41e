package dev.fairtick.pipeline;

import java.io.Serializable;
import java.time.LocalDate;

/** A stock-day that a job has put in a lake, and how many quotes it brought. */
public record Written(String symbol, LocalDate date, long quotes) implements Serializable {}
