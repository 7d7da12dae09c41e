package dev.fairtick.calibration.study;

import dev.fairtick.book.Window;
import dev.fairtick.simulation.Simulated;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** One path of a study, as prices at even steps: what the estimator has to find, beside what it sees. */
public record StudyPath(List<Point> points) {
    private static final int MOST_STOCKS = 4;
    private static final int STEPS = 10_000;

    /** A stock's first quote in a step of time. Prices are in price units. */
    public record Point(String symbol, double time, double efficientPrice, double referencePrice) {}

    /** The first path of the longest horizon. */
    public static StudyPath of(Study study) {
        Simulated market = study.market();
        List<String> symbols = market.symbols();
        double horizon = Collections.max(study.horizons());
        long nanos = Math.round(horizon * 1e9);
        long step = Math.max(1, nanos / STEPS);
        long[] next = new long[symbols.size()];
        double[] references = new double[symbols.size()];
        Arrays.fill(references, Double.NaN);
        List<Point> points = new ArrayList<>();
        market.run(new Window.Span(0, nanos), study.seedOf(horizon, 0), (stock, quote, efficientPrice) -> {
            references[stock] = quote.referencePrice(market.tickSize(stock), references[stock]);
            if (stock < MOST_STOCKS && quote.nanos() >= next[stock]) {
                points.add(new Point(symbols.get(stock), quote.nanos() / 1e9, efficientPrice, references[stock]));
                next[stock] = (quote.nanos() / step + 1) * step;
            }
        });
        return new StudyPath(points);
    }
}
