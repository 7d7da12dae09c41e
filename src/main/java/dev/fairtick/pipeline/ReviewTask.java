package dev.fairtick.pipeline;

import dev.fairtick.book.Observation;
import dev.fairtick.estimation.Leg;
import dev.fairtick.estimation.Realised;
import dev.fairtick.lake.StoredTicks;
import dev.fairtick.model.Basket;
import dev.fairtick.results.Publication;
import dev.fairtick.results.ResultRow;
import dev.fairtick.results.Results;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The task that judges a fitted stock-day, by itself and against the stock's recent days. It also stages the efficient
 * prices, and makes what the stock's pairs need.
 *
 * @param history by symbol, what {@link History#before} gives
 */
record ReviewTask(Calibration calibration, Map<String, List<StoredFit>> history, Publication publication)
        implements Serializable {
    /**
     * A reviewed stock-day.
     *
     * @param fresh false if its stored fit was up to date
     * @param hasPrices whether a file of efficient prices was staged
     */
    record Output(
            StockResult result,
            boolean fresh,
            boolean hasPrices,
            @Nullable Leg leg) implements Serializable {
        Output withoutLeg() {
            return new Output(result, fresh, hasPrices, null);
        }
    }

    /** A stock-day that cannot be reviewed fails by itself, and is tried again by the next run. */
    Output run(StockTask.Output stock, String runId) throws IOException {
        try {
            return review(stock, runId);
        } catch (RuntimeException | OutOfMemoryError e) {
            if (stock.input().stored() != null) {
                throw e;
            }
            return new Output(
                    StockResult.failed(
                                    stock.result().day(),
                                    "its diagnostics or prices failed: " + e,
                                    stock.result().facts())
                            .provisional(),
                    true,
                    false,
                    null);
        }
    }

    private Output review(StockTask.Output stock, String runId) throws IOException {
        Output output = new Output(stock.result(), stock.input().stored() == null, false, null);
        Observation observation = stock.observation();
        if (observation == null || observation.tape().rows() == 0) {
            return output;
        }
        Basket basket = calibration.model().basket(List.of(observation));
        if (output.fresh() && basket.model().isLinear()) {
            output = judge(output.result(), observation, basket, runId);
        }
        StockResult result = output.result();
        Leg leg = stock.input().paired() && result.fit().hasEstimates()
                ? Leg.of(
                        result.day().symbol(),
                        basket.model(),
                        basket.tapes().get(0),
                        result.fit(),
                        new Realised(observation.tape()),
                        calibration.fit().kernel())
                : null;
        return new Output(result, output.fresh(), output.hasPrices(), leg);
    }

    /** Adds the diagnostics to a fresh result, and stages its prices. */
    private Output judge(StockResult result, Observation observation, Basket basket, String runId) throws IOException {
        StoredTicks day = result.day();
        List<StoredFit> known = history.getOrDefault(day.symbol(), List.of());
        List<StoredFit> recent =
                known.stream().filter(fit -> !fit.awaitsRetry()).toList();
        Calibration.Prices prices = calibration.prices();
        FilterPass own = result.fit().hasEstimates()
                ? new FilterPass(
                        day.date(), basket, result.fit(), prices.previousDay() ? 0 : prices.clock(), calibration.fit())
                : null;
        FilterPass earlier = recent.isEmpty() ? null : underEarlier(observation, recent.get(0));
        StockResult judged = own == null ? result : Diagnostics.addTo(result, own, earlier, recent);
        FilterPass source = prices.previousDay() ? earlier : own;
        boolean hasPrices = source != null && !source.filter.points().isEmpty();
        if (source != null && hasPrices) {
            publication.stage(
                    Results.File.ofPrices(calibration.model().name(), day.date(), day.symbol()),
                    source.priceRows(
                            new ResultRow().with("symbol", day.symbol()).with("run_id", runId),
                            observation.account().tickSize()));
        }
        // If it was judged without a day that a later run may yet fit, that run has to judge it again.
        return new Output(recent.size() < known.size() ? judged.provisional() : judged, true, hasPrices, null);
    }

    /** Coefficients in ticks mean nothing on another grid. */
    private @Nullable FilterPass underEarlier(Observation observation, StoredFit earlier) {
        Calibration.Prices prices = calibration.prices();
        return calibration
                .model()
                .basket(observation, earlier.terms(), earlier.row().number("queue_unit"))
                .filter(basket -> earlier.tickSize() == observation.account().tickSize())
                .map(basket -> new FilterPass(
                        earlier.date(),
                        basket,
                        earlier.fit(),
                        prices.previousDay() ? prices.clock() : 0,
                        calibration.fit()))
                .orElse(null);
    }
}
