package dev.fairtick.execution.backtest;

import dev.fairtick.book.Side;
import dev.fairtick.book.Window;
import dev.fairtick.execution.ParentOrders;
import dev.fairtick.execution.experiment.Episode;
import dev.fairtick.execution.strategy.Briefing;
import dev.fairtick.execution.strategy.Entrant;
import dev.fairtick.execution.strategy.Outlook;
import dev.fairtick.execution.strategy.VolumeProfile;
import dev.fairtick.execution.venue.RecordedDay;
import dev.fairtick.execution.venue.ReplayedExchange;
import dev.fairtick.execution.venue.Terms;
import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.function.LongToDoubleFunction;

/**
 * Orders that are replayed on recorded days, under each strategy. Every order meets the day as it was recorded,
 * whatever the orders before it took.
 *
 * @param window the hours in which the orders lie
 * @param interval the seconds from one order's start to the next
 */
public record Backtest(Window window, double interval, double horizon, int slices, Terms terms, List<Entrant> entrants)
        implements Serializable {

    /** Orders are taken as independent if they start in different blocks. A window has at most so many. */
    private static final int BLOCKS = 20;

    /** Where orders overlap, a block is at least this many horizons long, so that few of them reach into the next. */
    private static final int HORIZONS_IN_BLOCK = 5;

    /**
     * What is to be traded of one stock, each time.
     *
     * @param takes the sides of the book that are taken, each in an order of its own
     */
    public record Ticket(double size, List<Side> takes) implements Serializable {}

    /**
     * One stock-day, with all that its traders may be told.
     *
     * @param profile of earlier days
     * @param fairPrices gives the latest forecast at an instant, in price units, or NaN
     */
    public record Day(
            RecordedDay recorded,
            LocalDate date,
            ZoneId zone,
            VolumeProfile profile,
            LongToDoubleFunction fairPrices) {}

    /** Takes each order's results, one for each strategy, with the number of its block. */
    @FunctionalInterface
    public interface Sink {
        void accept(int block, List<OrderResult> byStrategy) throws IOException;
    }

    public Backtest {
        entrants = List.copyOf(entrants);
    }

    /** Whether a strategy goes by the volume of earlier days. */
    public boolean needsProfiles() {
        return entrants.stream().anyMatch(entrant -> entrant.name().equals(Entrant.VWAP));
    }

    /** Replays one stock-day's orders, in order of time. None is kept. */
    public void run(Day day, Ticket ticket, Sink sink) throws IOException {
        day.recorded().listing().check(ticket.size());
        Window.Span span = window.on(day.date(), day.zone());
        long length = Math.round(horizon * 1e9);
        long step = Math.round(interval * 1e9);
        long orders = Math.max(0, span.end() - length - span.start()) / step + 1;
        long blocks = Math.max(1, Math.min(BLOCKS, (long)
                (interval < horizon ? orders * interval / (HORIZONS_IN_BLOCK * horizon) : (double) orders)));
        for (long n = 0; n < orders; n++) {
            long start = span.start() + n * step;
            OrderSpan hours = OrderSpan.of(day.recorded(), new Window.Span(start, start + length));
            for (Side takes : ticket.takes()) {
                Briefing briefing = new Briefing(
                        List.of(day.recorded().listing().symbol()),
                        new ParentOrders(List.of(ticket.size()), List.of(takes), horizon, slices),
                        VolumeProfile.clockOf(start, day.date(), day.zone()),
                        List.of(day.profile()),
                        () -> Outlook.of(day.recorded(), start));
                sink.accept(
                        (int) (n * blocks / orders),
                        entrants.stream()
                                .map(entrant -> run(day, hours, briefing, entrant))
                                .toList());
            }
        }
    }

    private OrderResult run(Day day, OrderSpan hours, Briefing briefing, Entrant entrant) {
        if (Double.isNaN(hours.arrivalMid())) {
            return new OrderResult(entrant.name(), briefing.orders(), hours, List.of(), 0, List.of());
        }
        ReplayedExchange exchange =
                new ReplayedExchange(day.recorded(), hours.span().start(), day.fairPrices());
        Episode episode = new Episode(exchange, briefing.orders(), terms)
                .run(entrant.name(), entrant.factory().create(briefing));
        return new OrderResult(
                entrant.name(),
                briefing.orders(),
                hours,
                episode.situation().fills(),
                exchange.pastDepth(),
                entrant.shortcoming(briefing, 0).stream().toList());
    }
}
