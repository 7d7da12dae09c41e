package dev.fairtick.store;

import dev.fairtick.BadInputException;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads instants as nanoseconds since the epoch: from ISO text, from text in a given pattern, or from a count since the
 * epoch whose size shows its unit. A time with no offset is on the exchange's clock. It caches, so it serves one
 * thread.
 */
public final class Timestamps {
    static final long NANOS_PER_DAY = 86_400_000_000_000L;
    private static final long NANOS_PER_SECOND = 1_000_000_000;

    /** Five groups up to the minute, and then the seconds, their fraction and the offset, if there are any. */
    private static final Pattern YEAR_FIRST = Pattern.compile(
            "(\\d{4})[-/.](\\d\\d?)[-/.](\\d\\d?)(?:T|\\s+)(\\d\\d?):(\\d\\d)"
                    + "(?::(\\d\\d)(?:[.,](\\d{1,12}))?)?\\s*(Z|UTC|[+-]\\d\\d(?::?\\d\\d)?)?",
            Pattern.CASE_INSENSITIVE);

    private static final Pattern COUNT = Pattern.compile("(\\d{1,19})(?:[.,](\\d{0,12}))?");

    private final @Nullable DateTimeFormatter pattern;
    private final Matcher yearFirst = YEAR_FIRST.matcher("");

    // Rows come in runs of one minute, which differ only in their seconds.
    private String minute = "";
    private String suffix = "";
    private ZoneId minuteZone = ZoneOffset.UTC;
    private long minuteNanos;

    /** Takes a {@link DateTimeFormatter} pattern, or an empty one for the forms that need none. */
    public Timestamps(String pattern) {
        this.pattern = pattern.isEmpty() ? null : DateTimeFormatter.ofPattern(pattern, Locale.US);
    }

    boolean hasPattern() {
        return pattern != null;
    }

    public long parse(String text, ZoneId zone) {
        try {
            if (pattern != null) {
                return parsePattern(pattern.parse(text), zone);
            }
            long nanos = parseSameMinute(text, zone);
            if (nanos != Long.MIN_VALUE) {
                return nanos;
            }
            if (yearFirst.reset(text).matches()) {
                return parseYearFirst(text, zone);
            }
            Matcher count = COUNT.matcher(text);
            if (count.matches()) {
                long whole = Long.parseLong(count.group(1));
                return fromCount(whole) + fraction(count.group(2)) * unitOf(whole) / NANOS_PER_SECOND;
            }
            throw new DateTimeException(text);
        } catch (DateTimeException | ArithmeticException | NumberFormatException e) {
            throw new BadInputException(
                    "'" + text + "' is no timestamp: write it like 2013-10-07T09:30:00.123-04:00,"
                            + " or give its form in ingest.timestamp-pattern",
                    e);
        }
    }

    /** From seconds, milliseconds, microseconds or nanoseconds since the epoch, between 1973 and 2261. */
    long fromCount(long count) {
        return scale(count, unitOf(count));
    }

    /** From the nanoseconds that the zone's clock shows, counted as if it were UTC. */
    long fromLocal(long localNanos, ZoneId zone) {
        LocalDateTime time =
                LocalDateTime.ofEpochSecond(Math.floorDiv(localNanos, NANOS_PER_SECOND), 0, ZoneOffset.UTC);
        return localNanos - onlyOffset(time, zone).getTotalSeconds() * NANOS_PER_SECOND;
    }

    static long scale(long count, long unit) {
        if (count > Long.MAX_VALUE / unit || count < Long.MIN_VALUE / unit) {
            throw new BadInputException("the timestamp is outside the years 1678 to 2261: correct it");
        }
        return count * unit;
    }

    private static long unitOf(long count) {
        for (long unit = NANOS_PER_SECOND; unit >= 1; unit /= 1000) {
            long seconds = count / (NANOS_PER_SECOND / unit);
            if (seconds >= 100_000_000L && seconds < 9_200_000_000L) {
                return unit;
            }
        }
        throw new BadInputException(
                "the timestamp " + count + " is no count of s, ms, us or ns since 1970: correct it, or"
                        + " give its form in ingest.timestamp-pattern");
    }

    /** The instant, if the text is the last one with other seconds. Otherwise {@code Long.MIN_VALUE}. */
    private long parseSameMinute(String text, ZoneId zone) {
        int from = minute.length();
        int to = text.length() - suffix.length();
        int length = to - from;
        if (from == 0
                || length < 2
                || length > 12
                || !text.startsWith(minute)
                || !text.endsWith(suffix)
                || !zone.equals(minuteZone)) {
            return Long.MIN_VALUE;
        }
        long nanos = 0;
        for (int i = 0; i < 12; i++) {
            char next = i < length ? text.charAt(from + i) : '0';
            if (i == 2 ? length > 2 && (next != '.' || length == 3) : next < '0' || next > '9') {
                return Long.MIN_VALUE;
            }
            nanos = i == 2 ? nanos : 10 * nanos + (next - '0');
        }
        return nanos < 60 * NANOS_PER_SECOND ? minuteNanos + nanos : Long.MIN_VALUE;
    }

    private long parseYearFirst(String text, ZoneId zone) {
        LocalDateTime start = LocalDateTime.of(field(1), field(2), field(3), field(4), field(5));
        String given = yearFirst.group(8);
        ZoneOffset offset = given == null
                ? onlyOffset(start, zone)
                : Character.isLetter(given.charAt(0)) ? ZoneOffset.UTC : ZoneOffset.of(given);
        long startNanos = scale(start.toEpochSecond(offset), NANOS_PER_SECOND);
        if (yearFirst.group(6) == null) {
            return startNanos;
        }
        minute = text.substring(0, yearFirst.start(6));
        suffix = text.substring(Math.max(yearFirst.end(6), yearFirst.end(7)));
        minuteZone = zone;
        minuteNanos = startNanos;
        return startNanos
                + ChronoField.SECOND_OF_MINUTE.checkValidValue(field(6)) * NANOS_PER_SECOND
                + fraction(yearFirst.group(7));
    }

    private static long parsePattern(TemporalAccessor parsed, ZoneId zone) {
        LocalDateTime local = LocalDateTime.from(parsed);
        ZoneId given = parsed.query(TemporalQueries.zone());
        return scale(local.toEpochSecond(onlyOffset(local, given == null ? zone : given)), NANOS_PER_SECOND)
                + local.get(ChronoField.NANO_OF_SECOND);
    }

    private int field(int group) {
        return Integer.parseInt(yearFirst.group(group));
    }

    /** The billionths in the digits after a decimal mark. */
    private static long fraction(@Nullable String digits) {
        return digits == null ? 0 : Long.parseLong((digits + "000000000").substring(0, 9));
    }

    private static ZoneOffset onlyOffset(LocalDateTime time, ZoneId zone) {
        List<ZoneOffset> offsets = zone.getRules().getValidOffsets(time);
        if (offsets.size() != 1) {
            throw new BadInputException(time + (offsets.isEmpty() ? " does not occur" : " occurs twice") + " in " + zone
                    + ", as the clocks change: write the timestamps with their offset");
        }
        return offsets.get(0);
    }
}
