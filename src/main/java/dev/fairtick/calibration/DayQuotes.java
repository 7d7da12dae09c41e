package dev.fairtick.calibration;

import dev.fairtick.book.LiveLog;
import dev.fairtick.book.MidLog;
import dev.fairtick.book.Window;
import java.io.Serializable;

/**
 * A stock-day's quotes, kept from its fit to its review when prices are asked for. They are replayed there under an
 * earlier day's tick size, which is not known while the day is fitted.
 */
public record DayQuotes(LiveLog events, MidLog mids, Window.Span window) implements Serializable {}
