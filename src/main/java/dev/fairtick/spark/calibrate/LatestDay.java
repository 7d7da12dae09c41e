package dev.fairtick.spark.calibrate;

import dev.fairtick.book.Window;
import dev.fairtick.lake.StoredTicks;
import dev.fairtick.spark.source.TickFilter;
import dev.fairtick.spark.source.TickSource;
import java.io.IOException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/**
 * Finds the last day whose window is whole. A vendor's file may end just after the exchange's midnight, or a delivery
 * may stop at noon, and a fit of that day would be of too little.
 */
record LatestDay(TickSource source, Window window, Consumer<String> log) {
    /**
     * Ticks that stop so shortly before the window's end, or before they did on the day before, are taken to be whole.
     */
    private static final long MARGIN = Duration.ofMinutes(15).toNanos();

    /** The ticks of so many of a day's stocks are looked at, the busiest first. */
    private static final int STOCKS = 10;

    /** So many days with ticks are tried, from the last. */
    private static final int DAYS = 5;

    /** The last day with ticks will do if no day is whole, or under a window past midnight, the day before it. */
    LocalDate find() throws IOException {
        LocalDate last = source.latestBefore(LocalDate.MAX).orElseThrow(() -> source.noTicks(""));
        LocalDate before = source.latestBefore(last).orElse(null);
        if (before == null) {
            return last;
        }
        if (window.passesMidnight()) {
            return lastWholeNight(before, last).orElse(before);
        }
        long reach = reach(last, last).orElse(0);
        before = reach >= -MARGIN ? before : lastTraded(before);
        if (reach >= -MARGIN || reach >= reach(before, before).orElse(0) - MARGIN) {
            return last;
        }
        log.accept("warning: the ticks of " + last + " stop before its window ends, so the latest whole day is "
                + before + ". If it closed early, give --date " + last);
        return before;
    }

    /** The last day up to this one that has ticks after its window starts, or else this one. */
    private LocalDate lastTraded(LocalDate from) throws IOException {
        Optional<LocalDate> day = Optional.of(from);
        for (int tried = 0; tried < DAYS && day.isPresent(); tried++) {
            if (traded(day.get())) {
                return day.get();
            }
            day = source.latestBefore(day.get());
        }
        return from;
    }

    private boolean traded(LocalDate day) throws IOException {
        Window.Span span = window.on(day, ZoneOffset.UTC);
        return reach(day, day).orElse(0) > span.start() - span.end();
    }

    private Optional<LocalDate> lastWholeNight(LocalDate from, LocalDate last) throws IOException {
        Optional<LocalDate> day = Optional.of(from);
        for (int tried = 0; tried < DAYS && day.isPresent(); tried++) {
            LocalDate evening = day.get();
            if (traded(evening)
                    && (last.isAfter(evening.plusDays(1))
                            || reach(last, evening).orElse(0) >= -MARGIN)) {
                return day;
            }
            day = source.latestBefore(evening);
        }
        return Optional.empty();
    }

    /** By how many nanoseconds the ticks of one date pass the end of the window that starts on another, or the same. */
    private OptionalLong reach(LocalDate ofTicks, LocalDate ofWindow) throws IOException {
        List<StoredTicks> busiest = source.list(new TickFilter(ofTicks, ofTicks, Set.of())).on(ofTicks).stream()
                .sorted(Comparator.comparingLong(StoredTicks::bytes).reversed())
                .limit(STOCKS)
                .toList();
        LongStream.Builder reaches = LongStream.builder();
        for (StoredTicks stock : busiest) {
            source.extentOf(stock)
                    .ifPresent(extent -> reaches.add(extent.ticks().end()
                            - window.on(ofWindow, extent.zone()).end()));
        }
        return reaches.build().max();
    }
}
