package dev.fairtick.execution.day;

import dev.fairtick.BadInputException;
import dev.fairtick.book.Window;
import java.io.Serializable;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where in the day a simulated order lies.
 *
 * @param start null if none was given, in which case the market is that of the fitted hours throughout
 * @param clock the start that {@code vwap} goes by, as a time of a {@link Profile}
 * @param profiles by stock
 */
public record Placement(
        @Nullable LocalTime start, double clock, List<Profile> profiles, Timetable timetable, List<String> warnings)
        implements Serializable {
    private static final double DAY = 86_400;

    /** In a market that has no clock. */
    public static Placement nowhere(int stocks) {
        return new Placement(null, 0, Collections.nCopies(stocks, Profile.UNKNOWN), Timetable.FLAT, List.of());
    }

    /**
     * An order with no start, in a market that has no breaks. For {@code vwap} it starts with the fitted hours, or
     * earlier if it must.
     */
    public static Placement anyTime(double horizon, List<UsualDay> days, Window fitted) {
        double clock = opening(fitted);
        boolean isTooLong = false;
        for (UsualDay day : days) {
            Window session = day.session();
            if (session != null) {
                double open = close(session)
                        - opening(session)
                        - day.profile().closedBetween(opening(session), close(session));
                clock = Math.min(clock, opening(session) + Math.max(0, open - horizon));
                isTooLong |= horizon > open;
            }
        }
        double start = clock;
        return new Placement(
                null,
                clock,
                days.stream().map(day -> day.profile().withoutBreaks(start)).toList(),
                Timetable.FLAT,
                isTooLong
                        ? List.of("the horizon is longer than a session, and is simulated as unbroken trading")
                        : List.of());
    }

    /** Refuses an order that does not lie within each stock's session. */
    public static Placement at(
            LocalTime start, double horizon, List<String> symbols, List<UsualDay> days, Window fitted) {
        Window hours = days.stream()
                .map(UsualDay::session)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(fitted);
        double clock = seconds(start) + (hours.passesMidnight() && start.isBefore(hours.end()) ? DAY : 0);
        List<String> warnings = new ArrayList<>();
        for (int stock = 0; stock < symbols.size(); stock++) {
            Window session = days.get(stock).session();
            if (session != null) {
                check(start, clock, horizon, symbols.get(stock), session);
            }
            if (days.get(stock).profile().parts().isEmpty()) {
                warnings.add("no day has a sound profile of " + symbols.get(stock)
                        + ", so its market is the same at all hours: calibrate it again, and see the table liquidity");
            }
        }
        if (clock < opening(fitted) || clock + horizon > close(fitted)) {
            warnings.add("the order reaches outside the fitted hours, " + fitted.text()
                    + ", where the market is only that fit scaled to the day's profile");
        }
        Timetable timetable =
                Timetable.of(profilesOf(days), clock, Math.min(DAY, horizon), opening(fitted), close(fitted));
        for (int stock = 0; stock < symbols.size(); stock++) {
            Profile profile = days.get(stock).profile();
            if (!profile.isOpen(clock) || !profile.isOpen(Math.nextDown(clock + horizon))) {
                throw new BadInputException("an order from " + start + " would start or end in a break of "
                        + symbols.get(stock) + ": give another --start or --horizon");
            }
            if (profile.closedBetween(clock, clock + Math.min(DAY, horizon)) > 0) {
                warnings.add(symbols.get(stock)
                        + " has a break in these hours, which only equal-slices, almgren-chriss and"
                        + " vwap plan for: other orders wait for its end, and then go together");
            }
        }
        return new Placement(start, clock, profilesOf(days), timetable, warnings);
    }

    private static void check(LocalTime start, double clock, double horizon, String symbol, Window session) {
        String hours = "the session of " + symbol + ", " + session.text();
        String otherwise = ". If those are not its hours, calibrate with --set session=...";
        if (clock < opening(session) || clock >= close(session)) {
            throw new BadInputException(start + " is outside " + hours + ": give another --start" + otherwise);
        }
        if (clock + horizon > close(session)) {
            throw new BadInputException("an order from " + start + " would run past the close of " + hours
                    + ": start earlier, or give a --horizon of at most " + (long) (close(session) - clock) + " s"
                    + otherwise);
        }
    }

    private static List<Profile> profilesOf(List<UsualDay> days) {
        return days.stream().map(UsualDay::profile).toList();
    }

    private static double opening(Window hours) {
        return seconds(hours.start());
    }

    private static double close(Window hours) {
        return seconds(hours.end()) + (hours.start().isBefore(hours.end()) ? 0 : DAY);
    }

    private static double seconds(LocalTime time) {
        return time.toNanoOfDay() / 1e9;
    }
}
