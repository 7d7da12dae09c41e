package dev.fairtick.calibration.liquidity;

import dev.fairtick.book.Window;
import dev.fairtick.estimation.Estimate;
import dev.fairtick.execution.day.Profile;
import dev.fairtick.execution.day.Timetable;
import dev.fairtick.model.Finding;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How one stock traded over one session. A figure that the data do not allow is NaN.
 *
 * @param tickSize in price units
 * @param price the mean mid, weighted by time
 * @param whole the figures of the whole session
 * @param trading null if the day has no trades
 * @param profile the figures of each half hour; none where only the day's row was read
 * @param minutes likewise
 * @param findings the reasons to doubt these figures
 */
public record Liquidity(
        Window session,
        ZoneId zone,
        double tickSize,
        double price,
        Interval whole,
        @Nullable Trading trading,
        List<Interval> profile,
        Minutes minutes,
        List<Finding> findings)
        implements Serializable {
    /** A half hour is in a break if a good quote stood for less than this share of it. */
    private static final double OPEN_SHARE = 0.25;

    /**
     * The figures of a span of the session.
     *
     * @param seconds those in which a good quote stood
     * @param volume the shares of every kind of trade
     * @param volatility the standard deviation of the mid's move over the span, as a fraction of the price
     * @param spread the mean, weighted by time, in price units
     * @param queue the mean size of a best queue, likewise
     */
    public record Interval(
            Window.Span span, double seconds, double volume, double volatility, double spread, double queue)
            implements Serializable {}

    /**
     * What the trades of the session show, beside their volume.
     *
     * @param offExchangeShare of the volume
     * @param auctionShare of the volume
     * @param joinedShare of the volume of continuous trading: the part that was matched with falls of the best queues
     * @param lambda Kyle's: the ticks by which a share bought moves the mid
     */
    public record Trading(
            long trades, double vwap, double offExchangeShare, double auctionShare, double joinedShare, Estimate lambda)
            implements Serializable {}

    /** The same without its minutes, which are most of its size. */
    public Liquidity withoutMinutes() {
        return new Liquidity(session, zone, tickSize, price, whole, trading, profile, Minutes.NONE, findings);
    }

    boolean isSound() {
        return findings.isEmpty();
    }

    /** Its half hours, each against the whole day. Where the minutes are known, shorter parts give the spread. */
    Stream<Profile.Part> parts(LocalDate date) {
        long step = Timetable.INTERVAL * QuotedSession.SECOND;
        return profile.stream().flatMap(part -> {
            Window.Span span = part.span();
            double from = Profile.clockOf(span.start(), date, zone);
            boolean isOpen = part.seconds() > OPEN_SHARE * span.seconds();
            Profile.Part half = new Profile.Part(
                    from,
                    from + span.seconds(),
                    part.volume() / whole.volume(),
                    Math.pow(part.volatility() / whole.volatility(), 2),
                    minutes.hasSpreads() ? Double.NaN : part.spread() / tickSize,
                    part.queue() / whole.queue(),
                    isOpen);
            return Stream.concat(
                    Stream.of(half),
                    LongStream.iterate(
                                    span.start(),
                                    start -> minutes.hasSpreads() && start < span.end(),
                                    start -> start + step)
                            .mapToObj(start -> {
                                long end = Math.min(span.end(), start + step);
                                return new Profile.Part(
                                        from + (start - span.start()) / 1e9,
                                        from + (end - span.start()) / 1e9,
                                        Double.NaN,
                                        Double.NaN,
                                        minutes.meanSpread(start, end) / tickSize,
                                        Double.NaN,
                                        isOpen);
                            }));
        });
    }

    /** NaN for a price of zero or less. */
    public double spreadInBasisPoints() {
        return price > 0 ? 1e4 * whole.spread() / price : Double.NaN;
    }
}
