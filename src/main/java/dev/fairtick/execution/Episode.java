package dev.fairtick.execution;

import dev.fairtick.BadInputException;
import dev.fairtick.book.Side;
import dev.fairtick.simulation.BookPath;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** One strategy trading a liquidation's orders along one path. */
final class Episode {
    /** More decisions than this on one path are a strategy whose time barely moves. */
    private static final int MAX_DECISIONS = 1_000_000;

    private final Venue venue;
    private final Orders orders;
    private final BookPath path;
    private final Situation now;
    private final double warmUp;

    /** By stock, in ticks: the opening mid, and how far the trades so far have made the efficient price jump. */
    private final double[] opening;

    private final double[] jumped;

    /** By stock, in ticks, over all its shares so far. */
    private final Costs.Paid[] paid;

    /** Takes a path that is at its start, and lets it warm up. */
    Episode(Venue venue, Orders orders, BookPath path) {
        this.venue = venue;
        this.orders = orders;
        this.path = path;
        now = new Situation(venue.market(), orders, path::book);
        warmUp = venue.market().warmUp();
        path.advanceTo(warmUp);
        opening = IntStream.range(0, now.stocks()).mapToDouble(path::mid).toArray();
        jumped = new double[opening.length];
        paid = new Costs.Paid[opening.length];
        Arrays.fill(paid, Costs.Paid.NOTHING);
    }

    /** Trades the orders, and returns the fills. */
    List<Fill> trade(String name, Strategy strategy) {
        for (int decisions = 0; now.time() < orders.horizon(); decisions++) {
            for (int stock = 0; stock < now.stocks(); stock++) {
                long shares = strategy.shares(now, stock);
                if (shares < 0 || shares > now.remaining(stock)) {
                    throw new BadInputException("the strategy " + name + " asks for " + shares + " shares of "
                            + now.symbol(stock) + " at " + now.time() + " s: it must ask for 0 to the "
                            + now.remaining(stock) + " that remain");
                }
                fill(stock, shares);
            }
            if (IntStream.range(0, now.stocks()).allMatch(stock -> now.remaining(stock) == 0)) {
                break;
            }
            double next = strategy.nextTime(now);
            if (!(next > now.time()) || decisions >= MAX_DECISIONS) {
                throw new BadInputException("the strategy " + name + " gives " + next + " s as its next time at "
                        + now.time() + " s: it must move on, and at most " + MAX_DECISIONS + " times");
            }
            now.advanceTo(Math.min(next, orders.horizon()));
            path.advanceTo(warmUp + now.time());
        }
        IntStream.range(0, now.stocks()).forEach(stock -> fill(stock, now.remaining(stock)));
        return now.fills();
    }

    /** The cost a share, with each stock's tick counted as this much. */
    Costs.Paid paid(IntToDoubleFunction tickValue) {
        double shares =
                orders.quantities().stream().mapToDouble(Long::doubleValue).sum();
        Costs.Paid sum = Costs.Paid.NOTHING;
        for (int stock = 0; stock < paid.length; stock++) {
            sum = sum.plus(paid[stock], tickValue.applyAsDouble(stock) / shares);
        }
        return sum;
    }

    private void fill(int stock, long shares) {
        if (shares == 0) {
            return;
        }
        Side takes = now.takes(stock);
        double wandered = path.efficientPrice(stock) - jumped[stock] - opening[stock];
        double ticks = venue.trade(path, stock, takes, shares);
        paid[stock] =
                paid[stock].plus(new Costs.Paid(ticks - opening[stock] * shares, wandered * shares), takes.outward());
        Arrays.setAll(jumped, other -> jumped[other] + venue.jump(stock, other, takes, shares));
        now.add(new Fill(now.time(), stock, shares, ticks * now.tickSize(stock) / shares));
    }
}
