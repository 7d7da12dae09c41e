package dev.fairtick.lake;

import java.io.Serializable;
import java.time.LocalDate;

/** The quotes of one stock-day, or its trades: what one file of a lake holds. */
public record TickDay(String symbol, LocalDate date, TickKind kind) implements Serializable {}
