package dev.fairtick.estimation;

import dev.fairtick.Markets;
import dev.fairtick.model.Correlations;
import dev.fairtick.simulation.Market;
import dev.fairtick.simulation.Simulator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The bias and coverage of fitted correlations on simulated days. Run by jobs/benchmark correlations. */
public final class CorrelationBenchmark {
    private static final int DAYS = 100;
    private static final double SECONDS = 18_000;

    private CorrelationBenchmark() {}

    public static void main(String[] arguments) {
        System.out.println(DAYS
                + " five-hour days each. Truth; bias and its error; sd; mean plain and robust error; coverage of each");
        run("like the paper's", Markets.REALISTIC.stocks());
        run(
                "like BAC",
                Stream.of("A", "B")
                        .map(symbol -> Markets.stock(symbol, -27.6, -3.5, -32.6, 0.217))
                        .toList());
    }

    private static void run(String name, List<Market.Stock> stocks) {
        for (double truth : new double[] {0, 0.4, 0.8, 0.95}) {
            Market market = new Market(Markets.IMBALANCE, stocks, Correlations.uniform(2, truth), 2);
            List<Estimate> days = IntStream.range(0, DAYS)
                    .parallel()
                    .mapToObj(day -> Markets.simulate(market, SECONDS, Simulator.seed(Math.round(100 * truth), day)))
                    .map(basket -> Markets.legs(basket, Markets.OPTIONS))
                    .map(legs ->
                            PairFitter.fit(legs.get(0), legs.get(1)).estimates().get(0))
                    .toList();
            double mean = mean(days, Estimate::value);
            double sd = Math.sqrt(mean(days, day -> Math.pow(day.value() - mean, 2)));
            System.out.printf(
                    "  %-17s %.2f  %+.4f %.4f  %.4f  %.4f %.4f  %3.0f%% %3.0f%%%n",
                    name,
                    truth,
                    mean - truth,
                    sd / Math.sqrt(DAYS),
                    sd,
                    mean(days, Estimate::stdError),
                    mean(days, Estimate::robustStdError),
                    mean(days, day -> Math.abs(day.value() - truth) < 1.96 * day.stdError() ? 100 : 0),
                    mean(days, day -> Math.abs(day.value() - truth) < 1.96 * day.robustStdError() ? 100 : 0));
        }
    }

    private static double mean(List<Estimate> days, ToDoubleFunction<Estimate> figure) {
        return days.stream().mapToDouble(figure).average().orElseThrow();
    }
}
