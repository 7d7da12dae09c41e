package dev.fairtick.calibration.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fairtick.book.MidLog;
import dev.fairtick.book.Quote;
import dev.fairtick.model.Tape;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SamplesTest {
    private static final long SECOND = 1_000_000_000;

    /** The quotes are on a clock of 0.1 s, so many share a timestamp with each other or with a sample. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void everySampleIsWhatASearchOfAllTheQuotesFinds(int seed) {
        Random random = new Random(seed);
        List<Quote> quotes = new ArrayList<>();
        MidLog log = new MidLog(0);
        long nanos = 0;
        int bid = 1000;
        for (int n = 0; n < 1500; n++) {
            bid += random.nextInt(8) == 0 ? random.nextInt(5) - 2 : 0;
            quotes.add(Quote.of(
                    nanos,
                    n,
                    bid / 4.0,
                    (bid + (random.nextInt(9) == 0 ? 2 : 1)) / 4.0,
                    1 + random.nextInt(9),
                    1 + random.nextInt(9)));
            log.add(quotes.get(n));
            log.add(Quote.of(nanos, n, 9, 8, 1, 1));
            nanos += random.nextInt(3) * SECOND / 10;
        }
        Tape observed = new Tape.Builder(0, 0, 2)
                .add(50, 0, Tape.NO_EVENT)
                .open(70)
                .add(120, 0, Tape.NO_EVENT)
                .build();
        long[] instants = LongStream.range(0, 130).map(n -> n * SECOND).toArray();

        Samples samples = Samples.take(log, instants, instant -> 250, 0.25, observed, 3);

        for (int n = 0; n < instants.length; n++) {
            long now = instants[n];
            long end = (n < 50 ? 50 : n >= 70 ? 120 : 0) * SECOND;
            double mid = mid(last(quotes, now));
            long moved = quotes.stream()
                    .mapToLong(Quote::nanos)
                    .filter(at -> at > now && mid(last(quotes, at)) != mid)
                    .findFirst()
                    .orElse(end);
            assertThat(samples.mid(n)).isEqualTo(mid);
            assertThat(samples.move(n))
                    .isCloseTo(
                            now + 3 * SECOND < end ? 4 * (mid(last(quotes, now + 3 * SECOND)) - mid) : Double.NaN,
                            within(1e-9));
            assertThat(samples.rise(n))
                    .isCloseTo(moved >= end ? Double.NaN : mid(last(quotes, moved)) > mid ? 1 : 0, within(0.0));
            assertThat(samples.predictors(n)).containsExactly(predictors(quotes, now), within(1e-9));
        }
    }

    private static double[] predictors(List<Quote> quotes, long now) {
        double[] sums = new double[4];
        for (int n = 1; n < quotes.size() && quotes.get(n).nanos() <= now; n++) {
            Quote from = quotes.get(n - 1);
            Quote to = quotes.get(n);
            double atBid = to.bid() > from.bid()
                    ? to.bidSize()
                    : to.bid() < from.bid() ? -from.bidSize() : to.bidSize() - from.bidSize();
            double atAsk = to.ask() < from.ask()
                    ? to.askSize()
                    : to.ask() > from.ask() ? -from.askSize() : to.askSize() - from.askSize();
            double depth = (from.bidSize() + from.askSize() + to.bidSize() + to.askSize()) / 4;
            for (int k = 0; k < 4; k++) {
                sums[k] += Math.exp((to.nanos() - now) / (k % 2 == 0 ? 1e9 : 1e10))
                        * (k < 2 ? (atBid - atAsk) / depth : 4 * (mid(to) - mid(from)));
            }
        }
        Quote top = last(quotes, now);
        return new double[] {
            (top.bidSize() - top.askSize()) / (top.bidSize() + top.askSize()),
            Math.log(top.bidSize() / top.askSize()),
            asinh(4 * (250 - mid(top))),
            asinh(sums[0]),
            asinh(sums[1]),
            asinh(sums[2]),
            asinh(sums[3])
        };
    }

    private static double asinh(double x) {
        return Math.log(x + Math.sqrt(1 + x * x));
    }

    private static Quote last(List<Quote> quotes, long nanos) {
        return quotes.stream()
                .filter(quote -> quote.nanos() <= nanos)
                .reduce((one, next) -> next)
                .orElseThrow();
    }

    private static double mid(Quote quote) {
        return (quote.bid() + quote.ask()) / 2;
    }
}
