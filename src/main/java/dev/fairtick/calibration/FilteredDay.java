package dev.fairtick.calibration;

import dev.fairtick.book.Observation;
import dev.fairtick.estimation.Baseline;
import dev.fairtick.estimation.FitOptions;
import dev.fairtick.estimation.Residuals;
import dev.fairtick.likelihood.Budget;
import dev.fairtick.likelihood.ForwardFilter;
import dev.fairtick.likelihood.KernelChoice;
import dev.fairtick.likelihood.LatticeLikelihood;
import dev.fairtick.likelihood.PricePoint;
import dev.fairtick.model.Basket;
import dev.fairtick.model.Model;
import dev.fairtick.model.Tape;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A stock-day's events, followed by the forward filter under the coefficients of that day or of an earlier one. */
final class FilteredDay {
    /** How fine a lattice the smoother uses. Each step up from 0 about halves its time steps. */
    private static final int SMOOTHING_FINENESS = 3;

    private final LocalDate coefficientsDate;
    private final Outcome.Fitted coefficients;
    private final Model model;
    private final Tape tape;
    private final ForwardFilter filter;
    private final KernelChoice kernel;

    private FilteredDay(
            LocalDate coefficientsDate,
            Outcome.Fitted coefficients,
            Basket events,
            ForwardFilter filter,
            KernelChoice kernel) {

        this.kernel = kernel;
        this.coefficientsDate = coefficientsDate;
        this.coefficients = coefficients;
        this.filter = filter;
        model = events.model();
        tape = events.tapes().get(0);
    }

    /**
     * Filters a day's events under the coefficients of a result. Returns null if it has none that apply: they must be
     * for the same terms, and for the same tick size, as they are in ticks.
     *
     * @param clock the seconds between the prices to keep; 0 for none
     */
    static @Nullable FilteredDay under(StockResult source, Observation day, double clock, CalibrationOptions options) {
        DataSummary data = source.data();
        if (!(source.outcome() instanceof Outcome.Fitted fitted)
                || day.tape().rows() == 0
                || data == null
                || data.tickSize() != day.account().tickSize()) {
            return null;
        }
        Basket events =
                options.model().basket(day, fitted.terms(), data.queueUnit()).orElse(null);
        if (events == null) {
            return null;
        }
        KernelChoice kernel = options.fit().kernel();
        ForwardFilter filter = new ForwardFilter(
                events.model(),
                events.tapes().get(0),
                fitted.fit().values(),
                clock > 0 ? clock : Double.POSITIVE_INFINITY,
                kernel);
        return new FilteredDay(source.day().date(), fitted, events, filter, kernel);
    }

    /** The filtered prices at the instants of the clock. */
    List<PricePoint> points() {
        return filter.points();
    }

    LocalDate coefficientsDate() {
        return coefficientsDate;
    }

    double logLikelihood() {
        return filter.logLikelihood();
    }

    /** Says how often and when the filter lost the price, in words that follow "lost the price"; empty if never. */
    Optional<String> losses(ZoneId zone) {
        double[] times = filter.restarts();
        if (times.length == 0) {
            return Optional.empty();
        }
        String first = DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(Instant.EPOCH
                .plusNanos(tape.nanos(times[0]))
                .truncatedTo(ChronoUnit.SECONDS)
                .atZone(zone));
        return Optional.of(times.length == 1 ? "at " + first : times.length + " times, first at " + first);
    }

    Residuals residuals() {
        return new Residuals(filter.residuals());
    }

    /** By how much a log-likelihood exceeds that of each baseline that came with the coefficients. */
    Map<Baseline, Double> gainsOf(double logLikelihood) {
        Map<Baseline, Double> gains = new EnumMap<>(Baseline.class);
        coefficients.baselines().forEach((baseline, parameters) -> {
            double[] values =
                    parameters.stream().mapToDouble(Double::doubleValue).toArray();
            gains.put(baseline, logLikelihood - Baseline.logLikelihood(model, tape, values, kernel));
        });
        return gains;
    }

    /** The smoothed prices at those of some instants that were observed, by time. None if the budget runs out. */
    Map<Double, PricePoint> smoothedAt(List<PricePoint> instants, FitOptions options) {
        NavigableMap<Double, Double> spellEnds = new TreeMap<>();
        tape.spells().forEach(spell -> spellEnds.put(spell.start(), spell.end()));
        List<PricePoint> observed = instants.stream()
                .filter(point -> {
                    Map.Entry<Double, Double> spell = spellEnds.floorEntry(point.time());
                    return spell != null && point.time() < spell.getValue();
                })
                .toList();
        double[] parameters = coefficients.fit().values();
        try {
            return LatticeLikelihood.of(
                            model, tape, parameters, SMOOTHING_FINENESS, options.kernel(), new Budget(options.budget()))
                    .smoothed(parameters, observed)
                    .stream()
                    .collect(Collectors.toMap(PricePoint::time, point -> point));
        } catch (Budget.ExhaustedException e) {
            return Map.of();
        }
    }
}
