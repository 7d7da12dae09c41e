package dev.fairtick.pipeline;

import dev.fairtick.BadInputException;
import dev.fairtick.book.FlowLaws;
import dev.fairtick.book.Observation;
import dev.fairtick.estimation.Baseline;
import dev.fairtick.estimation.Fit;
import dev.fairtick.estimation.FitOptions;
import dev.fairtick.estimation.Realised;
import dev.fairtick.estimation.StockFitter;
import dev.fairtick.io.parquet.ParquetSource;
import dev.fairtick.lake.StoredTicks;
import dev.fairtick.model.Basket;
import dev.fairtick.model.Model;
import dev.fairtick.model.Tape;
import dev.fairtick.results.ResultRow;
import dev.fairtick.results.Table;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The task that fits one stock-day. A fault in its data ends in a status, so that the other tasks go on. */
record StockTask(StockReader reader) implements Serializable {
    /**
     * A stock-day to work on.
     *
     * @param stored its fit, if that is up to date and only its pairs are due
     */
    record Input(StoredTicks day, @Nullable StoredFit stored, boolean paired) implements Serializable {}

    /** The result, and the tape for the next stage, if there is one. */
    record Output(Input input, StockResult result, @Nullable Observation observation) implements Serializable {}

    Output run(Input input) throws IOException {
        StoredFit stored = input.stored();
        if (stored != null) {
            return new Output(
                    input,
                    new StockResult(input.day(), stored.fit(), stored.terms(), stored.row(), Map.of()),
                    stored.fit().hasEstimates() ? reader.load(input.day()) : null);
        }
        long start = System.nanoTime();
        String failure;
        boolean mayPass = true;
        try {
            Observation observation = reader.load(input.day());
            return new Output(
                    input,
                    fit(input.day(), observation, start),
                    observation.findings().fault() == null ? observation : null);
        } catch (BadInputException e) {
            failure = String.valueOf(e.getMessage());
            mayPass = e instanceof ParquetSource.UnreadableException unreadable && !unreadable.isDamage();
        } catch (IOException | RuntimeException e) {
            failure = e.toString();
        } catch (OutOfMemoryError e) {
            failure = "out of memory: give the executors more, about 60 bytes for each row"
                    + " of a stock-day and core, and 300 with order flow";
        }
        StockResult failed = StockResult.failed(input.day(), failure, stamped(new ResultRow(), input.day(), start));
        return new Output(input, mayPass ? failed.provisional() : failed, null);
    }

    static double secondsSince(long startNanos) {
        return (System.nanoTime() - startNanos) / 1e9;
    }

    private StockResult fit(StoredTicks day, Observation observation, long start) {
        Calibration calibration = reader.calibration();
        Realised realised = new Realised(observation.tape());
        ResultRow facts = StockResult.facts(calibration, day, observation, realised);
        String fault = observation.findings().fault();
        if (fault != null) {
            return StockResult.failed(day, fault, stamped(facts, day, start));
        }
        // No basket can hold an empty tape, and the fitter says what is wrong with one.
        Basket basket =
                observation.tape().rows() == 0 ? null : calibration.model().basket(List.of(observation));
        Model model = basket == null ? calibration.model().describe() : basket.model();
        Tape tape = basket == null ? observation.tape() : basket.tapes().get(0);
        Fit fit = StockFitter.fit(model, tape, realised, calibration.fit())
                .with(observation.findings().suspicions());
        Map<Table, List<ResultRow>> others = fit.hasEstimates()
                ? Map.of(Table.BASELINES, baselines(model, tape), Table.LAWS, laws(observation.flow()))
                : Map.of();
        return new StockResult(day, fit, model.terms(), stamped(facts, day, start), others);
    }

    private ResultRow stamped(ResultRow facts, StoredTicks day, long start) {
        FitOptions options = reader.calibration().fit();
        return facts.with("engine", options.engine().name().toLowerCase(Locale.ROOT))
                .with("kernel", options.kernel().resolve().name().toLowerCase(Locale.ROOT))
                .with("seconds_taken", secondsSince(start))
                .with("fingerprint", reader.calibration().fingerprint(day));
    }

    private static List<ResultRow> baselines(Model model, Tape tape) {
        return Stream.of(Baseline.values())
                .flatMap(baseline -> {
                    double[] parameters = baseline.fit(model, tape);
                    return IntStream.range(0, model.size())
                            .mapToObj(i -> StockResult.termRow(model.terms().get(i), parameters[i])
                                    .with("baseline", baseline.label()));
                })
                .toList();
    }

    private static List<ResultRow> laws(FlowLaws flow) {
        return flow.masses().stream()
                .map(mass -> new ResultRow()
                        .with("law", mass.law())
                        .with("event", mass.event().isEmpty() ? null : mass.event())
                        .with("value", mass.value())
                        .with("probability", mass.probability()))
                .toList();
    }
}
