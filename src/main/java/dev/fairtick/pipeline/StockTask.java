package dev.fairtick.pipeline;

import dev.fairtick.BadInputException;
import dev.fairtick.book.Observation;
import dev.fairtick.book.Skip;
import dev.fairtick.estimation.Fit;
import dev.fairtick.estimation.FitOptions;
import dev.fairtick.estimation.Leg;
import dev.fairtick.estimation.Status;
import dev.fairtick.estimation.StockFitter;
import dev.fairtick.model.Model;
import dev.fairtick.model.Tape;
import dev.fairtick.store.StockDay;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The task that fits one stock-day. A fault in its data ends in a status, so that the other tasks go on. */
record StockTask(StockReader reader) implements Serializable {
    /** With more of the rows than this off the tick grid, or without a signal, the rest may be a biased sample. */
    private static final double DOUBTFUL_SHARE = 0.01;

    /** The result, and what the stock's pairs need if it has any. */
    record Output(StockResult result, @Nullable Leg leg) implements Serializable {}

    Output fit(StockDay day, boolean paired) {
        long start = System.nanoTime();
        FitOptions options = reader.calibration().fit();
        String failure;
        try {
            StockReader.Loaded loaded = reader.load(day);
            Observation.Account account = loaded.observation().account();
            Tape tape = loaded.observation().tape();
            Model model = reader.calibration().model().describe();
            Fit fit = StockFitter.fit(model, tape, loaded.realised(), options).doubted(doubts(account));
            Leg leg = paired && fit.hasEstimates()
                    ? Leg.of(day.symbol(), model, tape, fit, loaded.realised(), options.kernel())
                    : null;
            return new Output(
                    new StockResult(
                            day,
                            null,
                            fit,
                            account,
                            loaded.realised().volatility(),
                            options.kernel().resolve(),
                            secondsSince(start)),
                    leg);
        } catch (BadInputException e) {
            failure = String.valueOf(e.getMessage());
        } catch (IOException | RuntimeException e) {
            failure = e.toString();
        } catch (OutOfMemoryError e) {
            failure = "out of memory: give the executors more, about 60 bytes for each row of a stock-day and core";
        }
        return new Output(
                new StockResult(
                        day,
                        null,
                        Fit.without(Status.FAILED, failure),
                        null,
                        Double.NaN,
                        options.kernel().resolve(),
                        secondsSince(start)),
                null);
    }

    static double secondsSince(long startNanos) {
        return (System.nanoTime() - startNanos) / 1e9;
    }

    private static List<String> doubts(Observation.Account account) {
        List<String> doubts = new ArrayList<>();
        if (account.skipped(Skip.OFF_GRID) > DOUBTFUL_SHARE * account.rowsRead()) {
            doubts.add(account.skipped(Skip.OFF_GRID) + " of " + account.rowsRead()
                    + " rows are off the grid of the tick size " + account.tickSize());
        }
        if (account.skipped(Skip.MISSING_SIGNAL) > DOUBTFUL_SHARE * account.rowsRead()) {
            doubts.add(account.skipped(Skip.MISSING_SIGNAL) + " of " + account.rowsRead() + " rows lack a signal");
        }
        if (account.outsizedMoves() > 0) {
            doubts.add(account.outsizedMoves() + " moves beyond cleaning.max-move were taken as breaks");
        }
        return doubts;
    }
}
