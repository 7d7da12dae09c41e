package dev.fairtick.execution.experiment;

import dev.fairtick.book.top.Fact;
import dev.fairtick.execution.Fill;
import dev.fairtick.execution.ParentOrders;
import dev.fairtick.execution.venue.Account;
import dev.fairtick.execution.venue.Listing;
import java.io.Serializable;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * What one strategy has paid, and when it traded, over the paths so far. A path's cost is what it paid above the
 * opening mids, or got below them, with its fees and its lasting impact, over all its shares.
 */
public final class Costs implements Serializable {
    private static final long serialVersionUID = 1;

    /** Market orders within so many seconds meet the book as one order does. */
    private static final double BURST = 1;

    /** A path's cost a share, and the part of it that is the efficient prices' own wandering, whose mean is 0. */
    private record PerShare(double cost, double luck) {}

    final ControlledMean inPriceUnits = new ControlledMean();
    final ControlledMean inTicks = new ControlledMean();

    /** The cost less that of the first strategy on the same path. */
    final ControlledMean extra = new ControlledMean();

    final Payments whole = new Payments();
    final List<Payments> byStock;

    private final ParentOrders orders;
    private final Histogram histogram = new Histogram();

    /** By stock, the shares traded in each slice and then at the horizon, summed over the paths. */
    private final double[][] shares;

    /** By stock, the most shares that each path took within a second, summed over the paths. */
    private final double[] largestBursts;

    private final Set<Fact> facts = EnumSet.noneOf(Fact.class);
    private double passiveShares;

    Costs(ParentOrders orders) {
        this.orders = orders;
        shares = new double[orders.quantities().size()][orders.slices() + 1];
        largestBursts = new double[shares.length];
        byStock = Stream.generate(Payments::new).limit(shares.length).toList();
    }

    /** Of the cost in price units a share. */
    public Moments moments() {
        return inPriceUnits.plain();
    }

    public Histogram histogram() {
        return histogram;
    }

    /** The mean shares of a stock that were traded in a slice. The slice after the last is the horizon itself. */
    public double shares(int stock, int slice) {
        return shares[stock][slice] / moments().count();
    }

    /** The share of all the shares that resting orders got. */
    public double passiveShare() {
        return passiveShares / moments().count() / orders.shares();
    }

    double largestBurst(int stock) {
        return largestBursts[stock] / moments().count();
    }

    /** The facts of the market that the strategy has made use of. */
    Set<Fact> factsReliedOn() {
        return facts;
    }

    /** Takes a finished episode, and that of the first strategy on the same path. */
    void add(Episode episode, Episode first) {
        PerShare price = paid(episode, Listing::tickSize);
        PerShare ticks = paid(episode, listing -> 1);
        PerShare ofFirst = paid(first, Listing::tickSize);
        inPriceUnits.add(price.cost(), price.luck());
        inTicks.add(ticks.cost(), ticks.luck());
        extra.add(price.cost() - ofFirst.cost(), price.luck() - ofFirst.luck());
        histogram.add(price.cost());
        List<Payments.Paid> paid = Payments.Paid.in(episode);
        whole.add(paid.stream().reduce(Payments.Paid.NOTHING, Payments.Paid::plus));
        for (int stock = 0; stock < shares.length; stock++) {
            byStock.get(stock).add(paid.get(stock));
            passiveShares += episode.account(stock).filledPassively();
            facts.addAll(episode.account(stock).factsReliedOn());
        }
        add(episode.situation().fills());
    }

    void add(Costs other) {
        inPriceUnits.add(other.inPriceUnits);
        inTicks.add(other.inTicks);
        extra.add(other.extra);
        histogram.add(other.histogram);
        facts.addAll(other.facts);
        passiveShares += other.passiveShares;
        whole.add(other.whole);
        for (int stock = 0; stock < shares.length; stock++) {
            byStock.get(stock).add(other.byStock.get(stock));
            largestBursts[stock] += other.largestBursts[stock];
            for (int slice = 0; slice < shares[stock].length; slice++) {
                shares[stock][slice] += other.shares[stock][slice];
            }
        }
    }

    private PerShare paid(Episode episode, ToDoubleFunction<Listing> valueOfTick) {
        double cost = 0;
        double luck = 0;
        for (int stock = 0; stock < shares.length; stock++) {
            Account account = episode.account(stock);
            cost += account.ledger().cost() * valueOfTick.applyAsDouble(account.listing());
            luck += account.ledger().luck() * valueOfTick.applyAsDouble(account.listing());
        }
        return new PerShare(cost / orders.shares(), luck / orders.shares());
    }

    private void add(List<Fill> fills) {
        double[] recent = new double[shares.length];
        double[] largest = new double[shares.length];
        int oldest = 0;
        for (Fill fill : fills) {
            shares[fill.stock()][orders.sliceAt(fill.time())] += fill.size();
            for (; fills.get(oldest).time() <= fill.time() - BURST; oldest++) {
                recent[fills.get(oldest).stock()] -= taken(fills.get(oldest));
            }
            recent[fill.stock()] += taken(fill);
            largest[fill.stock()] = Math.max(largest[fill.stock()], recent[fill.stock()]);
        }
        Arrays.setAll(largestBursts, stock -> largestBursts[stock] + largest[stock]);
    }

    private static double taken(Fill fill) {
        return fill.passive() ? 0 : fill.size();
    }
}
