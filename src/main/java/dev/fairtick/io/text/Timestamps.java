package dev.fairtick.io.text;

import dev.fairtick.BadInputException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads instants as nanoseconds since the epoch: from a date and a time in their usual spellings, from text in a given
 * pattern, or from a count whose size shows its unit. A time with no offset is on the exchange's clock. It caches, so
 * it serves one thread.
 */
public final class Timestamps {
    public static final long NANOS_PER_DAY = 86_400_000_000_000L;
    private static final long NANOS_PER_SECOND = 1_000_000_000;

    /** Read as a count, a time of day such as 103000250 falls before this. */
    private static final long YEAR_1980 = 3652 * NANOS_PER_DAY;

    /** The date, if there is one; hour, minute, second and fraction; the half of the day; the offset. */
    private static final Pattern CLOCK = Pattern.compile(
            "(?:|(.{6,40}?)(?:T|[\\s,:_-]+))(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,12}))?)?"
                    + "\\s*([AP]M)?\\s*(Z|UTC|GMT|[+-]\\d\\d(?::?\\d\\d)?)?",
            Pattern.CASE_INSENSITIVE);

    /** Digits from the year to the second or the millisecond, which are no plausible count. */
    private static final Pattern COMPACT =
            Pattern.compile("((?:19|20)\\d{6})[T_ -]?(\\d\\d)(\\d\\d)(\\d\\d)(?:(\\d{3})|\\.(\\d+))?(Z?)");

    private static final Pattern COUNT = Pattern.compile("(\\d{1,19})(?:[.,](\\d{0,12}))?");

    private final TimeFormat format;
    private final @Nullable DateTimeFormatter pattern;
    private final Dates dates;
    private final Supplier<String> day;
    private final Matcher clock = CLOCK.matcher("");

    // Rows come in runs of one minute, which differ only in their seconds.
    private String minute = "";
    private String suffix = "";
    private ZoneId minuteZone = ZoneOffset.UTC;
    private long minuteNanos;

    /** Takes what gives the date of a time that has none, as text that is empty where there is none to give. */
    public Timestamps(TimeFormat format, Supplier<String> day) {
        this.format = format;
        this.day = day;
        pattern = format.pattern().isEmpty() ? null : DateTimeFormatter.ofPattern(format.pattern(), Locale.US);
        dates = new Dates(format);
    }

    public long parse(String text, ZoneId zone) {
        try {
            if (pattern != null) {
                return parsePattern(pattern.parse(text), zone);
            }
            long nanos = parseSameMinute(text, zone);
            return nanos != Long.MIN_VALUE ? nanos : parseAfresh(text, zone);
        } catch (DateTimeException | ArithmeticException | NumberFormatException e) {
            throw new BadInputException(
                    "'" + text + "' is no timestamp: write it like 2013-10-07T09:30:00.123-04:00, or give its form in "
                            + format.block() + ".timestamp-pattern",
                    e);
        }
    }

    /** From an integer of a typed file. */
    public long parse(long count, ZoneId zone) {
        long unit = pattern == null && format.unit() == 0 ? unitShownBy(count) : 0;
        return unit != 0 && count * unit >= YEAR_1980 ? count * unit : parse(Long.toString(count), zone);
    }

    /** From the nanoseconds that the zone's clock shows, counted as if it were UTC. */
    public static long fromLocal(long localNanos, ZoneId zone) {
        LocalDateTime time =
                LocalDateTime.ofEpochSecond(Math.floorDiv(localNanos, NANOS_PER_SECOND), 0, ZoneOffset.UTC);
        return localNanos - onlyOffset(time, zone).getTotalSeconds() * NANOS_PER_SECOND;
    }

    public static long scale(long count, long unit) {
        if (count > Long.MAX_VALUE / unit || count < Long.MIN_VALUE / unit) {
            throw new BadInputException("the timestamp is outside the years 1678 to 2261: correct it");
        }
        return count * unit;
    }

    private long parseAfresh(String text, ZoneId zone) {
        Matcher count = COUNT.matcher(text);
        if (count.matches() && (format.unit() != 0 || unitShownBy(Long.parseLong(count.group(1))) != 0)) {
            return fromCount(Long.parseLong(count.group(1)), fraction(count.group(2)), zone);
        }
        if (clock.reset(text).matches()) {
            return parseClock(text, zone);
        }
        Matcher compact = COMPACT.matcher(text);
        if (compact.matches()) {
            return parseAfresh(compact.replaceFirst("$1 $2:$3:$4.$5$6" + "\\0$7"), zone);
        }
        if (count.matches()) {
            throw new BadInputException("the timestamp " + text
                    + " is no count of s, ms, us or ns since 1970: if it counts from midnight, set " + format.block()
                    + ".time-unit; or give its form in " + format.block() + ".timestamp-pattern");
        }
        throw new DateTimeException(text);
    }

    /** A count since the epoch, or since midnight if it comes to less than a day. */
    private long fromCount(long count, long billionths, ZoneId zone) {
        long unit = format.unit() != 0 ? format.unit() : unitShownBy(count);
        long nanos = scale(count, unit) + billionths * unit / NANOS_PER_SECOND;
        if (nanos < NANOS_PER_DAY) {
            return fromLocal(scale(dayOfTime().toEpochDay(), NANOS_PER_DAY) + nanos, zone);
        }
        if (unitShownBy(nanos) != 1
                || (nanos < YEAR_1980 && !day.get().isEmpty() && dayOfTime().getYear() >= 1980)) {
            throw new BadInputException("the timestamp " + count + " would be in "
                    + LocalDate.ofEpochDay(nanos / NANOS_PER_DAY).getYear() + ": correct " + format.block()
                    + ".time-unit or, if it is the digits of a clock, give a " + format.block()
                    + ".timestamp-pattern such as HmmssSSS");
        }
        return nanos;
    }

    /** The one of s, ms, us and ns in which a count since the epoch is between 1973 and 2261, or else 0. */
    private static long unitShownBy(long count) {
        // This runs for every row of a lake, so it avoids dividing by a variable.
        long unit = NANOS_PER_SECOND;
        for (long perSecond = 1; perSecond <= NANOS_PER_SECOND; perSecond *= 1000, unit /= 1000) {
            if (count >= 100_000_000L * perSecond && count < 9_200_000_000L * perSecond) {
                return unit;
            }
        }
        return 0;
    }

    /** The instant, if the text is the last one with other seconds. Otherwise {@code Long.MIN_VALUE}. */
    private long parseSameMinute(String text, ZoneId zone) {
        int from = minute.length();
        int length = text.length() - suffix.length() - from;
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

    private long parseClock(String text, ZoneId zone) {
        int hour = field(2);
        if (clock.group(6) != null) {
            hour = ChronoField.CLOCK_HOUR_OF_AMPM.checkValidIntValue(hour) % 12
                    + (clock.group(6).equalsIgnoreCase("PM") ? 12 : 0);
        }
        LocalDateTime start =
                (clock.group(1) == null ? dayOfTime() : dates.parse(clock.group(1))).atTime(hour, field(3));
        String given = clock.group(7);
        ZoneOffset offset = given == null
                ? onlyOffset(start, zone)
                : Character.isLetter(given.charAt(0)) ? ZoneOffset.UTC : ZoneOffset.of(given);
        long startNanos = scale(start.toEpochSecond(offset), NANOS_PER_SECOND);
        if (clock.group(4) == null) {
            return startNanos;
        }
        minute = clock.group(1) == null ? "" : text.substring(0, clock.start(4));
        suffix = text.substring(Math.max(clock.end(4), clock.end(5)));
        minuteZone = zone;
        minuteNanos = startNanos;
        return startNanos
                + ChronoField.SECOND_OF_MINUTE.checkValidValue(field(4)) * NANOS_PER_SECOND
                + fraction(clock.group(5));
    }

    private LocalDate dayOfTime() {
        String text = day.get();
        try {
            return dates.parse(text);
        } catch (DateTimeException e) {
            throw new BadInputException(
                    text.isEmpty()
                            ? "the timestamp is a time of day, and there is no date: name its column in "
                                    + format.block() + ".columns.date"
                            : "'" + text + "' is no date: write it like 2013-10-07",
                    e);
        }
    }

    private long parsePattern(TemporalAccessor parsed, ZoneId zone) {
        LocalDate date = parsed.query(TemporalQueries.localDate());
        LocalDateTime local = LocalTime.from(parsed)
                .atDate(
                        date == null && !parsed.isSupported(ChronoField.DAY_OF_MONTH)
                                ? dayOfTime()
                                : LocalDate.from(parsed));
        ZoneId given = parsed.query(TemporalQueries.zone());
        return scale(local.toEpochSecond(onlyOffset(local, given == null ? zone : given)), NANOS_PER_SECOND)
                + local.get(ChronoField.NANO_OF_SECOND);
    }

    private int field(int group) {
        return Integer.parseInt(clock.group(group));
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
