package dev.fairtick.cli;

import dev.fairtick.DuckDb;
import dev.fairtick.Markets;
import dev.fairtick.estimation.Fit;
import dev.fairtick.estimation.Realised;
import dev.fairtick.estimation.StockFitter;
import dev.fairtick.lake.Lakes;
import dev.fairtick.likelihood.Budget;
import dev.fairtick.likelihood.GaussianLikelihood;
import dev.fairtick.likelihood.KernelChoice;
import dev.fairtick.likelihood.LatticeLikelihood;
import dev.fairtick.likelihood.SeriesLikelihood;
import dev.fairtick.model.Basket;
import dev.fairtick.model.Model;
import dev.fairtick.model.Tape;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Each engine's error in one stock's log-likelihood, against the lattice at a far finer mesh than any fit uses. Run by
 * jobs/benchmark accuracy. With FAIRTICK_MARKET_DATA set it also takes the real quotes, at their fitted values.
 */
public final class AccuracyBenchmark {
    private static final int REFERENCE_FINENESS = 6;

    private AccuracyBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        System.out.println(
                "| stock-day | value | lattice, as fitted | its stated error | gaussian | series 6 | series 10 |");
        System.out.println("|---|--:|--:|--:|--:|--:|--:|");
        simulated("Model 2, stock ", Markets.simulate(Markets.MODEL_2, 2000, 1));
        simulated("realistic, stock ", Markets.simulate(Markets.REALISTIC, 18_000, 1));
        if (Markets.marketData().isPresent()) {
            Path folder = Path.of(arguments[0]);
            new Launcher(folder)
                    .done("fairtick ingest --zone America/New_York --output lake --input "
                            + Markets.marketData().get().toAbsolutePath().resolve("quotes"));
            for (String day :
                    DuckDb.run("select distinct symbol, date from '%s/lake/*/*/*.parquet' order by all", folder)) {
                String[] key = day.split(" ");
                report(
                        day,
                        Markets.IMBALANCE.describe(),
                        Lakes.tape(folder.resolve("lake"), key[0], LocalDate.parse(key[1])));
            }
        }
    }

    private static void simulated(String name, Basket basket) {
        IntStream.range(0, basket.stocks())
                .forEach(i ->
                        report(name + (i + 1), basket.model(), basket.tapes().get(i)));
    }

    private static void report(String name, Model model, Tape tape) {
        Fit fit = StockFitter.fit(model, tape, new Realised(tape), Markets.OPTIONS);
        double[] at = fit.values();
        Basket alone = Basket.of(model, tape);
        double exact = LatticeLikelihood.of(
                        model, tape, at, REFERENCE_FINENESS, KernelChoice.VECTOR, Budget.unlimited())
                .value(at);
        double gaussian = new GaussianLikelihood(alone, at, 4, KernelChoice.VECTOR, Budget.unlimited()).value(at);
        String series = IntStream.of(6, 10)
                .mapToObj(degree -> new SeriesLikelihood(alone, degree, 0.002, Budget.unlimited()).value(at))
                .map(value -> value.isEmpty() ? "diverges" : String.format("%+.2f", value.getAsDouble() - exact))
                .collect(Collectors.joining(" | "));
        System.out.printf(
                "| %s | %.1f | %+.2f | %.2f | %+.2f | %s |%n",
                name, exact, fit.logLikelihood() - exact, fit.logLikelihoodError(), gaussian - exact, series);
    }
}
