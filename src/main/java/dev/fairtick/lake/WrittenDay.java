package dev.fairtick.lake;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;

/** A stock-day that a job has put in a lake, how many quotes it brought, and what it replaced. */
public record WrittenDay(String symbol, LocalDate date, long quotes, List<String> warnings) implements Serializable {}
