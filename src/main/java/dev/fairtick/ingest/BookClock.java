package dev.fairtick.ingest;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;

/** The time of one book in a file: its last row's instant, the latest that it has had, and its exchange's day. */
final class BookClock {
    final String symbol;
    final String venue;
    final Tick.Origin origin;
    final ZoneId zone;
    long last = Long.MIN_VALUE;
    long latest = Long.MIN_VALUE;

    private LocalDate date = LocalDate.EPOCH;
    private long dayStart;
    private long dayEnd;

    BookClock(String symbol, String venue, ZoneId zone) {
        this.symbol = symbol;
        this.venue = venue;
        origin = new Tick.Origin(venue, "");
        this.zone = zone;
    }

    LocalDate dateOf(long nanos) {
        long second = Math.floorDiv(nanos, 1_000_000_000L);
        if (second < dayStart || second >= dayEnd) {
            date = LocalDate.ofInstant(Instant.ofEpochSecond(second), zone);
            dayStart = date.atStartOfDay(zone).toEpochSecond();
            dayEnd = date.plusDays(1).atStartOfDay(zone).toEpochSecond();
        }
        return date;
    }
}
