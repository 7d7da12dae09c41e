package dev.fairtick.calibration;

import dev.fairtick.BadInputException;
import dev.fairtick.Causes;
import dev.fairtick.book.BestQuoteModel;
import dev.fairtick.book.Findings;
import dev.fairtick.book.LiveLog;
import dev.fairtick.book.MidLog;
import dev.fairtick.book.ModelFamily;
import dev.fairtick.book.Observation;
import dev.fairtick.book.QueueModel;
import dev.fairtick.book.Quote;
import dev.fairtick.book.Window;
import dev.fairtick.book.top.TopOfBook;
import dev.fairtick.estimation.Realised;
import dev.fairtick.model.Finding;
import java.io.IOException;
import java.io.Serializable;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The first step of a calibration: from one stock-day's ticks to its own fit. */
public record StockCalibrator(CalibrationOptions options) implements Serializable {
    /**
     * A stock-day's result, and its events for the next steps.
     *
     * @param observation null if the ticks could not be read, or are too faulty to use
     * @param quotes null unless the options ask for prices, and the ticks could be read
     */
    public record Observed(
            StockResult result,
            @Nullable Observation observation,
            @Nullable DayQuotes quotes) implements Serializable {
        public Observed(StockResult result, @Nullable Observation observation) {
            this(result, observation, null);
        }
    }

    /** Reads and fits a stock-day. Whatever goes wrong ends in an {@link Outcome}, so that other stock-days go on. */
    public Observed fit(StockDay day, Ticks ticks) {
        long start = System.nanoTime();
        Outcome failure;
        AtomicReference<DayQuotes> quotes = new AtomicReference<>();
        try {
            int count = ticks.count();
            ZoneId zone = ticks.zone();
            Observation observation = doubted(
                    read(day, ticks, count, zone, quotes::set),
                    ticks.doubts(options.window().on(day.date(), zone)));
            return withForecaster(fit(day, zone, observation, ticks.notes(), start), quotes.get());
        } catch (BadInputException e) {
            failure = new Outcome.Failure(List.of(Finding.unnamed(String.valueOf(e.getMessage()))));
        } catch (Ticks.UnavailableException e) {
            failure = new Outcome.RetryableFailure(String.valueOf(e.getMessage()));
        } catch (IOException | RuntimeException e) {
            failure = new Outcome.RetryableFailure(Causes.describe(e));
        } catch (OutOfMemoryError e) {
            failure = new Outcome.RetryableFailure("out of memory: give the executors more, about 60 bytes for each row"
                    + " of a stock-day and core, and 300 under a model with a book");
        }
        return new Observed(
                new StockResult(day, failure, null, StockResult.Effort.since(start, options.fit()), null),
                null,
                failure instanceof Outcome.Failure ? quotes.get() : null);
    }

    /** Fits a stock-day whose events are known already, as those of a simulated path are. */
    public Observed fit(StockDay day, Observation observation) {
        return fit(day, ZoneOffset.UTC, observation, List.of(), System.nanoTime());
    }

    /** Reads the events of a stock-day that an earlier run has fitted, for its pairs or for another review. */
    public Observed reload(StockResult stored, Ticks ticks) throws IOException {
        if (!stored.hasEvents()) {
            return new Observed(stored, null);
        }
        int count = ticks.count();
        AtomicReference<DayQuotes> quotes = new AtomicReference<>();
        try {
            Observation observation = read(stored.day(), ticks, count, ticks.zone(), quotes::set);
            return new Observed(stored, observation.findings().fault() == null ? observation : null, quotes.get());
        } catch (BadInputException e) {
            if (stored.data() != null || quotes.get() == null) {
                throw e;
            }
            // The fit met the same fault, and the day has only prices.
            return new Observed(stored, null, quotes.get());
        }
    }

    /** As {@link #reload}, but ticks that cannot be read end in a provisional result, so that the run goes on. */
    public Observed tryToReload(StockResult stored, Ticks ticks) {
        try {
            return reload(stored, ticks);
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            return new Observed(stored.with(new Outcome.RetryableFailure(Causes.describe(e))), null);
        }
    }

    /** Cleans the quotes, and turns those in the window into the model's events. */
    public Observation observe(StockDay day, Ticks ticks) throws IOException {
        int count = ticks.count();
        return read(day, ticks, count, ticks.zone(), quotes -> {});
    }

    /** If prices are asked for, the quotes are handed over before their replay, which may find them too faulty. */
    private Observation read(StockDay day, Ticks ticks, int count, ZoneId zone, Consumer<DayQuotes> forPrices)
            throws IOException {
        Window.Span window = options.window().on(day.date(), zone);
        LiveLog log = LiveLog.of(options.model(), count);
        Consumer<Quote> keep = log::add;
        MidLog mids = options.prices().clock() > 0 ? new MidLog(count) : null;
        if (mids != null) {
            keep = keep.andThen(mids::add);
        }
        // The facts of a day are those of the top of its book, whichever model is fitted.
        ModelFamily.Log top = options.scored() && options.model() instanceof QueueModel
                ? new BestQuoteModel(Double.NaN).log(count)
                : null;
        ticks.forEach(zone, top == null ? keep : keep.andThen(top::add));

        OptionalDouble tickSize = options.instruments().tickSizeOf(day.symbol());
        if (mids != null) {
            forPrices.accept(new DayQuotes(log, mids, window));
        }
        Observation seen = log.replay(window, options.cleaning(), tickSize);
        if (top == null) {
            return seen;
        }
        TopOfBook facts = new TopOfBook(
                top.replay(window, options.cleaning(), tickSize).top().facts(), List.of());
        return new Observation(seen.tape(), seen.account(), seen.findings(), seen.flow(), facts);
    }

    private Observed withForecaster(Observed stock, @Nullable DayQuotes quotes) {
        StockResult result = stock.result();
        Observation observation = stock.observation();
        if (quotes != null && result.outcome() instanceof Outcome.Fitted fitted) {
            result = result.with(new DayPricer(result.day(), quotes, observation, options)
                    .train(result)
                    .map(fitted::with)
                    .orElse(fitted));
        }
        return new Observed(result, observation, quotes);
    }

    private static Observation doubted(Observation seen, List<Finding> more) {
        Findings found = seen.findings();
        Findings all = new Findings(
                found.fault(),
                found.notes(),
                Stream.concat(found.suspicions().stream(), more.stream()).toList());
        return new Observation(seen.tape(), seen.account(), all, seen.flow(), seen.top());
    }

    private Observed fit(StockDay day, ZoneId zone, Observation observation, List<String> readingNotes, long start) {
        Realised realised = new Realised(observation.tape());
        String fault = observation.findings().fault();
        Outcome outcome = fault == null
                ? StockEstimator.estimate(observation, realised, options)
                : new Outcome.Failure(List.of(Finding.unnamed(fault)));
        List<String> notes = new ArrayList<>(readingNotes);
        if (outcome instanceof Outcome.Fitted fitted && fitted.score() != null) {
            notes.addAll(fitted.score().notes());
        }
        DataSummary data = DataSummary.of(day, zone, observation, realised, options, notes);
        return new Observed(
                new StockResult(day, outcome, data, StockResult.Effort.since(start, options.fit()), null),
                fault == null ? observation : null);
    }
}
