package dev.fairtick.calibration.market;

import dev.fairtick.book.BestQuoteModel;
import dev.fairtick.book.Observation;
import dev.fairtick.book.top.MarketFacts;
import dev.fairtick.book.top.TopEvent;
import dev.fairtick.estimation.Baseline;
import dev.fairtick.estimation.Substitution;
import dev.fairtick.model.EventType;
import dev.fairtick.model.Model;
import dev.fairtick.model.Tape;
import dev.fairtick.model.Term;
import dev.fairtick.simulation.top.BestQuoteStock;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses between a best-quote stock's likeliest parameters and those that simulate its day best, and scores the
 * result.
 *
 * <p>The likelihood uses the hidden price to explain bursts of orders, which makes the slope too steep on some days and
 * 0 on others. So the likeliest parameters are simulated, and kept unless they plainly miss the day. The alternatives
 * are the regression without the hidden price, with a slope and a <em>damping</em> added. A slope makes the queues
 * swing more widely, and the damping offsets that: it makes a long queue shrink faster, and a short one grow faster. A
 * pattern search on a grid of the two finds the least {@link Misfit}. All candidates meet the same random numbers, and
 * the result is scored on others.
 */
public final class SlopeChoice implements Substitution {
    /** The grid of the slope times the volatility, per root second, has this centre, and steps of a factor of 2. */
    private static final double MIDDLE_STRENGTH = 0.05;

    private static final int STRENGTH_STEPS = 4;
    private static final double[] DAMPINGS = {-0.2, -0.1, -0.05, 0, 0.05, 0.1, 0.2, 0.4, 0.6, 0.8};

    /** The search starts from the best of a gentle slope, a steep one, and a strong damping. */
    private static final List<Point> STARTS = List.of(new Point(0, 3), new Point(2, 5), new Point(0, 7));

    /** The grid places a slope only to within about half a step, so that is reported as its relative error. */
    private static final double SLOPE_ERROR = Math.log(2) / 2;

    /** An alternative must lower the misfit by this much. */
    private static final double MARGIN = 1;

    private static final long SEARCH_SEED = 1;
    private static final long SCORE_SEED = 2;
    private static final double SCORE_LENGTH = 3;

    /** A place on the grid. */
    private record Point(int strength, int damping) {
        Stream<Point> neighbours() {
            // A steeper slope needs more damping, so the search may also step along that diagonal.
            return Stream.of(
                            new Point(strength + 1, damping),
                            new Point(strength, damping + 1),
                            new Point(strength + 1, damping + 1),
                            new Point(strength - 1, damping),
                            new Point(strength, damping - 1),
                            new Point(strength - 1, damping - 1))
                    .filter(point -> Math.abs(point.strength) <= STRENGTH_STEPS
                            && point.damping >= 0
                            && point.damping < DAMPINGS.length);
        }
    }

    private final Observation day;
    private final Model model;
    private final Tape tape;
    private final Misfit misfit;
    private final Map<MarketScore.Source, MarketFacts> facts = new EnumMap<>(MarketScore.Source.class);
    private final Map<Point, Double> tried = new HashMap<>();
    private @Nullable Rehearsal withoutHiddenPrice;
    private double[] regression = new double[0];
    private double likeliestSlope = Double.NaN;
    private double damping = Double.NaN;

    /** Takes a day, and its events under the terms that are fitted. */
    public SlopeChoice(Observation day, Model model, Tape tape) {
        this.day = day;
        this.model = model;
        this.tape = tape;
        misfit = new Misfit(day.top().facts());
    }

    @Override
    public Optional<Substitute> instead(double[] likeliest, double[] withoutSlope) {
        regression = withoutSlope;
        facts.put(MarketScore.Source.WITHOUT_HIDDEN_PRICE, withoutHiddenPrice().facts());
        Rehearsal first = rehearse(likeliest, 1, SEARCH_SEED);
        if (!misfit.isPlain(first)) {
            return Optional.empty();
        }

        double[] usualQueues = usualQueues();
        MarketFacts noise = withoutHiddenPrice().noise();
        ToDoubleFunction<Point> loss = point ->
                tried.computeIfAbsent(point, key -> misfit.of(rehearse(at(key, usualQueues), 1, SEARCH_SEED), noise));
        Point best = descend(Collections.min(STARTS, Comparator.comparingDouble(loss)), loss);
        if (loss.applyAsDouble(best) > misfit.of(first, noise) - MARGIN) {
            return Optional.empty();
        }

        int slope = model.terms().indexOf(Term.SHARED_SLOPE);
        facts.put(MarketScore.Source.LIKELIEST, first.facts());
        likeliestSlope = likeliest[slope];
        damping = DAMPINGS[best.damping()];
        double[] chosen = at(best, usualQueues);
        return Optional.of(new Substitute(chosen, SLOPE_ERROR * chosen[slope]));
    }

    /** The regression that the fit has shown this choice, as {@link Baseline#SIGNALS} would give it. */
    public double[] regression() {
        double[] parameters = regression.clone();
        parameters[model.volatility()] = 0;
        return parameters;
    }

    /** Scores the parameters that the fit has ended with. */
    public MarketScore score(double[] parameters) {
        Rehearsal rehearsal = rehearse(parameters, SCORE_LENGTH, SCORE_SEED);
        facts.put(MarketScore.Source.REAL, misfit.real());
        BestQuoteStock stock = stockWith(parameters);
        MarketFacts resting = RestingFacts.of(
                Rehearsal.marketOf(stock),
                Rehearsal.usualSeconds(stock, day.account().seconds()),
                misfit.real());
        facts.put(MarketScore.Source.SIMULATED, rehearsal.facts().and(resting));
        return new MarketScore(
                rehearsal.facts().distanceFrom(misfit.real()), rehearsal.tie(), likeliestSlope, damping, facts);
    }

    private Rehearsal withoutHiddenPrice() {
        if (withoutHiddenPrice == null) {
            withoutHiddenPrice = rehearse(regression, 1, SEARCH_SEED);
        }
        return withoutHiddenPrice;
    }

    /** Steps to the first neighbour that is better, until none is. */
    private static Point descend(Point from, ToDoubleFunction<Point> loss) {
        return from.neighbours()
                .filter(next -> loss.applyAsDouble(next) < loss.applyAsDouble(from))
                .findFirst()
                .map(next -> descend(next, loss))
                .orElse(from);
    }

    /** The damping turns each rate about the queue that its events usually meet, so that their number stays. */
    private double[] at(Point point, double[] usualQueues) {
        double[] parameters = regression.clone();
        parameters[model.terms().indexOf(Term.SHARED_SLOPE)] =
                Math.scalb(MIDDLE_STRENGTH, point.strength()) / regression[model.volatility()];
        for (TopEvent event : List.of(TopEvent.LIMIT, TopEvent.CANCEL, TopEvent.MARKET)) {
            int intercept = model.terms().indexOf(new Term(event.label(), Term.INTERCEPT, 0));
            if (intercept >= 0) {
                double turn = event.support() * DAMPINGS[point.damping()];
                parameters[model.terms().indexOf(new Term(event.label(), BestQuoteModel.OWN_QUEUE, 0))] -= turn;
                parameters[intercept] += turn * usualQueues[intercept];
            }
        }
        return parameters;
    }

    /** The mean input of an event's own queue when such an event comes, by the place of its intercept. */
    private double[] usualQueues() {
        double[] means = new double[model.size()];
        int[] counts = new int[model.size()];
        for (int n = 0; n < tape.events(); n++) {
            EventType type = model.events().get(tape.event(tape.eventRow(n)));
            int place = type.intercept().parameter();
            means[place] += (type.inputs().get(0).at(tape, tape.eventRow(n)) - means[place]) / ++counts[place];
        }
        return means;
    }

    private Rehearsal rehearse(double[] parameters, double length, long seed) {
        return Rehearsal.of(stockWith(parameters), day.account().seconds(), length, seed);
    }

    private BestQuoteStock stockWith(double[] parameters) {
        return new BestQuoteStock(
                "",
                1,
                0,
                FittedStocks.coefficients(model.terms(), parameters),
                day.account().events() / day.account().seconds(),
                day.flow(),
                day.top().marks());
    }
}
