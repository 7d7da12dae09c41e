package dev.fairtick.calibration;

import dev.fairtick.BadInputException;
import dev.fairtick.book.Cleaning;
import dev.fairtick.book.Observation;
import dev.fairtick.calibration.forecast.ForecastScore;
import dev.fairtick.calibration.forecast.Forecaster;
import dev.fairtick.calibration.forecast.Samples;
import dev.fairtick.likelihood.PricePoint;
import dev.fairtick.model.Doubt;
import dev.fairtick.model.Tape;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Computes a stock-day's rows of prices, and fits the forecaster that later days will use.
 *
 * <p>The forecasts always rest on a {@link LiveLog live} replay under an earlier day's coefficients, tick size and
 * bursts, so they use no later quote. The filtered price does too if the options ask for the previous day's
 * coefficients.
 *
 * @param hindsight the day's events as its fit saw them
 */
record DayPricer(StockDay day, DayQuotes quotes, Observation hindsight, CalibrationOptions options) {
    /** What the notes of a pricing start with. A new review replaces them. */
    static final String NOTE = "efficient prices: ";

    /** The seconds between the samples that a forecaster is fitted on. */
    private static final double TRAINING_CLOCK = 1;

    /**
     * The outcome of a pricing.
     *
     * @param prices null if there are no coefficients to filter with
     * @param score null if no earlier day has a forecaster
     */
    record Priced(
            @Nullable EfficientPrices prices, @Nullable ForecastScore score, List<String> notes) {
        static final Priced NONE = new Priced(null, null, List.of());
    }

    /** The day's own forecaster. On the ridge the filtered price has no scale, and is left out of it. */
    Optional<Forecaster> train(StockResult own) {
        Tape tape = hindsight.tape();
        FilteredDay live = own.fit().has(Doubt.ON_RIDGE) ? null : live(own, TRAINING_CLOCK);
        long[] instants = tape.spells().stream()
                .flatMapToLong(spell -> LongStream.range((long) Math.ceil(spell.start() / TRAINING_CLOCK), (long)
                        Math.ceil(spell.end() / TRAINING_CLOCK)))
                .map(tick -> tape.nanos(tick * TRAINING_CLOCK))
                .toArray();
        return Forecaster.fit(sample(instants, live, own.tickSize()));
    }

    /**
     * Prices the day.
     *
     * @param earlier the stock's recent fits under the same definition of events, the latest first
     * @param previous the one of them whose coefficients are used, if any can be
     * @param whole the day in hindsight, under the coefficients that the options ask for
     */
    Priced price(List<StockResult> earlier, @Nullable StockResult previous, @Nullable FilteredDay whole) {
        List<String> notes = new ArrayList<>();
        FilteredDay live = previous == null ? null : liveOrNote(previous, notes);
        FilteredDay shown = options.prices().previousDay() ? live : whole;
        if (shown == null || shown.points().isEmpty()) {
            return new Priced(null, null, notes);
        }
        double tickSize =
                live != null ? live.tickSize() : earlier.isEmpty() ? shown.tickSize() : tickSizeAfter(earlier.get(0));
        List<Forecaster> taught = earlier.stream()
                .filter(result -> result.tickSize() == tickSize)
                .flatMap(result -> Stream.ofNullable(result.forecaster()))
                .filter(forecaster -> forecaster.horizon() == options.prices().horizon())
                .toList();
        if (taught.isEmpty() && !earlier.isEmpty()) {
            notes.add(NOTE + "there is no fair price, as the days before are too short, or were calibrated without"
                    + " efficient-prices.clock or under another horizon or tick size");
        }
        Samples samples = sample(shown.points().stream().mapToLong(shown::nanos).toArray(), live, tickSize);
        Forecaster forecaster = taught.isEmpty() ? null : Forecaster.mean(taught);
        return new Priced(
                rows(shown, whole, samples, forecaster),
                forecaster == null ? null : ForecastScore.of(forecaster, taught.size(), samples),
                notes);
    }

    private EfficientPrices rows(
            FilteredDay shown, @Nullable FilteredDay whole, Samples samples, @Nullable Forecaster forecaster) {
        Map<Double, PricePoint> smoothed = whole == null ? Map.of() : whole.smoothedAt(shown.points(), options.fit());
        double tickSize = shown.tickSize();
        List<EfficientPrices.Point> points = new ArrayList<>();
        for (int n = 0; n < samples.size(); n++) {
            PricePoint filtered = shown.points().get(n);
            PricePoint smooth = smoothed.get(filtered.time());
            points.add(new EfficientPrices.Point(
                    shown.nanos(filtered),
                    filtered.reference() * tickSize,
                    filtered.mean() * tickSize,
                    filtered.sd() * tickSize,
                    smooth == null ? Double.NaN : smooth.mean() * tickSize,
                    smooth == null ? Double.NaN : smooth.sd() * tickSize,
                    samples.mid(n),
                    forecaster == null ? Double.NaN : forecaster.fairPrice(samples, n),
                    forecaster == null ? Double.NaN : forecaster.upProbability(samples, n)));
        }
        return new EfficientPrices(day, shown.coefficientsDate(), points);
    }

    private Samples sample(long[] instants, @Nullable FilteredDay live, double tickSize) {
        Map<Long, Double> filtered = new HashMap<>();
        if (live != null) {
            live.points().forEach(point -> filtered.put(live.nanos(point), point.mean() * live.tickSize()));
        }
        LongToDoubleFunction efficientPrice = nanos -> filtered.getOrDefault(nanos, Double.NaN);
        return Samples.take(
                quotes.mids(),
                instants,
                efficientPrice,
                tickSize,
                hindsight.tape(),
                options.prices().horizon());
    }

    /** The tick size that is known before the day begins: that of the settings, or else that of an earlier day. */
    private double tickSizeAfter(StockResult earlier) {
        return options.instruments().tickSizeOf(day.symbol()).orElse(earlier.tickSize());
    }

    private @Nullable FilteredDay liveOrNote(StockResult previous, List<String> notes) {
        if (tickSizeAfter(previous) != previous.tickSize()) {
            return null;
        }
        if (previous.tickSize() != hindsight.account().tickSize()) {
            notes.add(NOTE + "they take the tick size " + previous.tickSize() + " from "
                    + previous.day().date() + ", but this day's quotes show "
                    + hindsight.account().tickSize() + ", so do not rely on them");
        }
        try {
            return live(previous, options.prices().clock());
        } catch (BadInputException e) {
            notes.add(NOTE + "the day cannot be read under the fit of "
                    + previous.day().date() + ", as " + e.getMessage());
            return null;
        }
    }

    /** The live replay, filtered under a fit's coefficients. Null if they are not for this model's terms. */
    private @Nullable FilteredDay live(StockResult source, double clock) {
        DataSummary data = Objects.requireNonNull(source.data());
        Cleaning given = options.cleaning();
        Cleaning cleaning = Double.isNaN(given.burst()) ? given.withBurst(data.burst()) : given;
        return FilteredDay.under(
                source, quotes.events().replayLive(quotes.window(), cleaning, data.tickSize()), clock, options);
    }
}
