package dev.fairtick.calibration;

import java.io.Serializable;
import java.time.LocalDate;

/** One symbol on one trading day: the unit that is fitted. */
public record StockDay(String symbol, LocalDate date) implements Serializable {}
