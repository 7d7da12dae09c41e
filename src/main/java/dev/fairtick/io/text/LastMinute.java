package dev.fairtick.io.text;

import java.time.ZoneId;

/** Rows come in runs of one minute, whose timestamps differ only in their seconds. This reads all but a run's first. */
final class LastMinute {
    static final long OTHER = Long.MIN_VALUE;

    private static final long NANOS_PER_MINUTE = 60_000_000_000L;

    /** The characters of the seconds, with a point and nine decimals. */
    private static final int LONGEST = 12;

    private final String prefix;
    private final String suffix;
    private final ZoneId zone;
    private final long startNanos;

    /** Takes the text before and after the seconds, and the instant at which the minute starts. */
    LastMinute(String prefix, String suffix, ZoneId zone, long startNanos) {
        this.prefix = prefix;
        this.suffix = suffix;
        this.zone = zone;
        this.startNanos = startNanos;
    }

    /** The instant, if the text is of this minute, and otherwise {@link #OTHER}. */
    long parse(String text, ZoneId clock) {
        int from = prefix.length();
        int length = text.length() - suffix.length() - from;
        if (length < 2
                || length > LONGEST
                || !text.startsWith(prefix)
                || !text.endsWith(suffix)
                || !clock.equals(zone)) {
            return OTHER;
        }
        long nanos = 0;
        for (int i = 0; i < LONGEST; i++) {
            char next = i < length ? text.charAt(from + i) : '0';
            if (i == 2 ? length > 2 && (next != '.' || length == 3) : next < '0' || next > '9') {
                return OTHER;
            }
            nanos = i == 2 ? nanos : 10 * nanos + (next - '0');
        }
        return nanos < NANOS_PER_MINUTE ? startNanos + nanos : OTHER;
    }
}
