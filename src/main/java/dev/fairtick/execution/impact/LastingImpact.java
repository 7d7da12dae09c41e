package dev.fairtick.execution.impact;

import dev.fairtick.model.Correlations;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The law of lasting impact for some stocks, with what it rests on.
 *
 * @param stocks in the order of the law's; none if nothing is known of them and no impact is wanted
 */
public record LastingImpact(ImpactOptions options, List<ImpactInputs> stocks, ImpactLaw law) implements Serializable {
    /** The factors on the coefficient under which each cost is given too. */
    public static final double LOW = 0.5;

    public static final double HIGH = 1.5;

    /** Measured impact is linear up to about this share of the daily volume. */
    private static final double LINEAR_SHARE = 0.001;

    /** Few measured orders are over this share of the daily volume, or over the next of that of their own time. */
    private static final double LARGEST_SHARE = 0.1;

    private static final double HIGHEST_PARTICIPATION = 0.5;

    /** A session of fewer seconds is probably only a part of the day. */
    private static final double SHORT_SESSION = 3 * 3600;

    public static LastingImpact none(int stocks) {
        return new LastingImpact(ImpactOptions.NONE, List.of(), ImpactLaw.none(stocks));
    }

    /** Each stock by itself, with no cross impact. One whose inputs are not known is left unmoved. */
    public static LastingImpact of(ImpactOptions options, List<ImpactInputs> stocks) {
        return switch (options.model()) {
            case NONE -> new LastingImpact(options, stocks, ImpactLaw.none(stocks.size()));
            case KYLE ->
                kyle(
                        options,
                        stocks,
                        (i, j) -> i == j && stocks.get(i).areKnown()
                                ? stocks.get(i).lambda() * stocks.get(i).tickSize()
                                : 0);
            case SQUARE_ROOT ->
                new LastingImpact(
                        options,
                        stocks,
                        new SquareRootLaw(stocks.stream()
                                .map(stock -> stock.areKnown()
                                        ? new SquareRootLaw.Stock(
                                                options.coefficientInUse() * stock.volatility(),
                                                stock.volume(),
                                                stock.lambda(),
                                                Double.isNaN(options.decay()) ? stock.seconds() / 2 : options.decay())
                                        : SquareRootLaw.Stock.UNMOVED)
                                .toList()));
        };
    }

    /** Takes Kyle's matrix in price units a share. Unless the options give a decay, its impact is permanent. */
    public static LastingImpact kyle(ImpactOptions options, List<ImpactInputs> stocks, Correlations.Entry matrix) {
        List<List<Double>> lambdas = IntStream.range(0, stocks.size())
                .mapToObj(i -> IntStream.range(0, stocks.size())
                        .mapToObj(j -> options.coefficientInUse()
                                * matrix.at(i, j)
                                / stocks.get(j).tickSize())
                        .toList())
                .toList();
        return new LastingImpact(
                options,
                stocks,
                new LinearLaw(lambdas, Double.isNaN(options.decay()) ? Double.POSITIVE_INFINITY : options.decay()));
    }

    /** Whether a stock's cost has lasting impact in it. */
    public boolean covers(int stock) {
        return options.model() != ImpactOptions.Model.NONE && stocks.get(stock).areKnown();
    }

    /** NaN if it is not known. */
    public double volume(int stock) {
        return stocks.isEmpty() ? Double.NaN : stocks.get(stock).volume();
    }

    /** The reasons to doubt the lasting impact of an order. A market order takes no seconds. */
    public List<String> warnings(int stock, double shares, double seconds) {
        if (options.model() == ImpactOptions.Model.NONE || shares == 0) {
            return List.of();
        }
        ImpactInputs inputs = stocks.get(stock);
        String symbol = inputs.symbol();
        if (!inputs.areKnown()) {
            String cure = "give --daily-volume, or its daily-volume in instruments";
            return List.of("the cost of " + symbol + " leaves out lasting impact, as "
                    + (inputs.volume() > 0
                            ? "its volatility is not known: give it an earlier day"
                            : inputs.day().days() == 0
                                    ? "no day so far has its volume: " + cure
                                    : "its volume is not known: ingest its trades, " + cure));
        }
        List<String> warnings = new ArrayList<>();
        double share = shares / inputs.volume();
        if (options.givenVolume(symbol) > 0 && inputs.seconds() < SHORT_SESSION) {
            warnings.add(
                    "the daily volume of " + symbol + " is taken for that of its session, which the data make only "
                            + Math.round(inputs.seconds() / 60) + " minutes long: give the volume of those");
        }
        if (inputs.day().isSuspect()) {
            warnings.add("the lasting impact of " + symbol + " rests on days whose liquidity is suspect");
        }
        if (options.model() == ImpactOptions.Model.KYLE && share > LINEAR_SHARE) {
            warnings.add("the order in " + symbol
                    + " is too large for a linear law, which overstates the impact of over 0.1% of a"
                    + " day's volume: use lasting-impact.model = square-root");
        } else if (share > LARGEST_SHARE) {
            warnings.add("the order in " + symbol
                    + " is over a tenth of a day's volume, so its lasting impact is an extrapolation");
        } else if (share > LINEAR_SHARE && seconds > 0 && share > HIGHEST_PARTICIPATION * seconds / inputs.seconds()) {
            warnings.add("the order in " + symbol
                    + " is over half of what usually trades in such a time, so its true cost is likely to be higher");
        }
        return warnings;
    }
}
