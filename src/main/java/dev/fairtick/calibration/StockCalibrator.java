package dev.fairtick.calibration;

import dev.fairtick.BadInputException;
import dev.fairtick.book.ModelFamily;
import dev.fairtick.book.Observation;
import dev.fairtick.estimation.Baseline;
import dev.fairtick.estimation.Fit;
import dev.fairtick.estimation.Realised;
import dev.fairtick.estimation.StockFitter;
import dev.fairtick.model.Basket;
import dev.fairtick.model.Finding;
import dev.fairtick.model.Model;
import dev.fairtick.model.Tape;
import java.io.IOException;
import java.io.Serializable;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The first step of a calibration: from one stock-day's ticks to its own fit. */
public record StockCalibrator(CalibrationOptions options) implements Serializable {
    /**
     * A stock-day's result, and its events for the next steps.
     *
     * @param observation null if the ticks could not be read, or are too faulty to use
     */
    public record Observed(StockResult result, @Nullable Observation observation) implements Serializable {}

    /** Reads and fits a stock-day. Whatever goes wrong ends in an {@link Outcome}, so that other stock-days go on. */
    public Observed fit(StockDay day, Ticks ticks) {
        long start = System.nanoTime();
        Outcome failure;
        try {
            Observation observation = observe(day, ticks);
            return fit(day, observation, ticks.notes(), start);
        } catch (BadInputException e) {
            failure = new Outcome.Failure(List.of(Finding.unnamed(String.valueOf(e.getMessage()))));
        } catch (Ticks.UnavailableException e) {
            failure = new Outcome.RetryableFailure(String.valueOf(e.getMessage()));
        } catch (IOException | RuntimeException e) {
            failure = new Outcome.RetryableFailure(e.toString());
        } catch (OutOfMemoryError e) {
            failure = new Outcome.RetryableFailure("out of memory: give the executors more, about 60 bytes for each row"
                    + " of a stock-day and core, and 300 with order flow");
        }
        return new Observed(
                new StockResult(day, failure, null, StockResult.Effort.since(start, options.fit()), null), null);
    }

    /** Fits a stock-day whose events are known already, as those of a simulated path are. */
    public Observed fit(StockDay day, Observation observation) {
        return fit(day, observation, List.of(), System.nanoTime());
    }

    /** Reads the events of a stock-day that an earlier run has fitted, for its pairs or for another review. */
    public Observed reload(StockResult stored, Ticks ticks) throws IOException {
        return new Observed(stored, stored.hasEvents() ? observe(stored.day(), ticks) : null);
    }

    /** As {@link #reload}, but ticks that cannot be read end in a provisional result, so that the run goes on. */
    public Observed tryToReload(StockResult stored, Ticks ticks) {
        try {
            return reload(stored, ticks);
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            return new Observed(stored.with(new Outcome.RetryableFailure(e.toString())), null);
        }
    }

    /** Cleans the quotes, and turns those in the window into the model's events. */
    public Observation observe(StockDay day, Ticks ticks) throws IOException {
        ModelFamily.Log log = options.model().log(ticks.count());
        ZoneId zone = ticks.zone();
        ticks.forEach(zone, log::add);
        return log.replay(
                options.window().on(day.date(), zone),
                options.cleaning(),
                options.instruments().tickSizeOf(day.symbol()));
    }

    private Observed fit(StockDay day, Observation observation, List<String> readingNotes, long start) {
        Realised realised = new Realised(observation.tape());
        DataSummary data = DataSummary.of(day, observation, realised, options, readingNotes);
        String fault = observation.findings().fault();
        Outcome outcome =
                fault == null ? estimate(observation, realised) : new Outcome.Failure(List.of(Finding.unnamed(fault)));
        return new Observed(
                new StockResult(day, outcome, data, StockResult.Effort.since(start, options.fit()), null),
                fault == null ? observation : null);
    }

    private Outcome estimate(Observation observation, Realised realised) {
        Model model = options.model().describe();
        Tape tape = observation.tape();
        if (tape.rows() > 0) {
            // This drops the terms that the day has too few events for, such as those of an order type that never came.
            Basket events = options.model().basket(List.of(observation));
            model = events.model();
            tape = events.tapes().get(0);
        }
        Fit fit = StockFitter.fit(model, tape, realised, options.fit())
                .with(observation.findings().suspicions());
        return fit.hasEstimates()
                ? new Outcome.Fitted(
                        fit,
                        model.terms(),
                        baselines(model, tape),
                        observation.flow().masses(),
                        null)
                : Outcome.of(fit, model.terms());
    }

    private Map<Baseline, List<Double>> baselines(Model model, Tape tape) {
        Map<Baseline, List<Double>> baselines = new EnumMap<>(Baseline.class);
        for (Baseline baseline : Baseline.values()) {
            baselines.put(
                    baseline,
                    Arrays.stream(baseline.fit(model, tape, options.fit().kernel()))
                            .boxed()
                            .toList());
        }
        return baselines;
    }
}
