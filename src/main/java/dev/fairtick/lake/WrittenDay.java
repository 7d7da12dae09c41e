package dev.fairtick.lake;

import java.io.Serializable;
import java.util.List;

/** A file that a job has put in a lake, how many rows it brought, and what it replaced. */
public record WrittenDay(TickDay day, long rows, List<String> warnings) implements Serializable {}
