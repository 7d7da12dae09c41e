package dev.fairtick.spark.experiment;

import dev.fairtick.book.Quote;
import dev.fairtick.book.Window;
import dev.fairtick.lake.Lake;
import dev.fairtick.lake.LakeWriter;
import dev.fairtick.lake.Replacement;
import dev.fairtick.lake.SourceSpan;
import dev.fairtick.lake.WrittenDay;
import dev.fairtick.simulation.BookMarket;
import dev.fairtick.simulation.Simulated;
import dev.fairtick.simulation.Simulator;
import dev.fairtick.spark.runtime.Cluster;
import dev.fairtick.spark.runtime.Progress;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Simulates days of a market in parallel tasks, and writes them as a lake. A day's path depends only on the seed and
 * its date.
 *
 * @param withEfficientPrice whether each row has the true efficient price too
 */
public record SimulateJob(
        Simulated market, List<LocalDate> dates, Window window, ZoneId zone, long seed, boolean withEfficientPrice)
        implements Serializable {
    private static final String EFFICIENT_PRICE = "efficient_price";

    public SimulateJob {
        dates = List.copyOf(dates);
    }

    public List<WrittenDay> run(Cluster cluster, String output) {
        Lake lake = new Lake(cluster.storage(), cluster.storage().resolve(output));
        lake.storage().createOutputFolder(lake.root());
        try (Progress progress = new Progress(cluster, dates.size(), "days simulated")) {
            return progress.count(() -> cluster.tasks(dates)
                    .flatMap(date -> simulate(lake, date).iterator())
                    .collect());
        }
    }

    private List<WrittenDay> simulate(Lake lake, LocalDate date) throws IOException {
        List<LakeWriter> writers = new ArrayList<>();
        try {
            for (String symbol : market.symbols()) {
                List<String> columns = new ArrayList<>(market.columns(writers.size()));
                if (withEfficientPrice) {
                    columns.add(EFFICIENT_PRICE);
                }
                if (market instanceof BookMarket) {
                    columns.add(Lake.REFERENCE_PRICE);
                }
                writers.add(new LakeWriter(
                        new Replacement(lake, symbol, date, zone, List.of(SourceSpan.SIMULATION)), columns));
            }
            market.run(
                    window.on(date, zone), Simulator.seed(seed, date.toEpochDay()), (stock, quote, efficientPrice) -> {
                        try {
                            writers.get(stock).add(withEfficientPrice ? extended(quote, efficientPrice) : quote);
                        } catch (IOException e) {
                            throw new UncheckedIOException(e);
                        }
                    });
            List<WrittenDay> written = new ArrayList<>();
            for (int i = 0; i < writers.size(); i++) {
                List<String> warnings = new ArrayList<>();
                written.add(new WrittenDay(
                        market.symbols().get(i), date, writers.get(i).commit(warnings::add), warnings));
            }
            return written;
        } finally {
            for (LakeWriter writer : writers) {
                writer.close();
            }
        }
    }

    private static Quote extended(Quote quote, double value) {
        double[] columns = Arrays.copyOf(quote.columns(), quote.columns().length + 1);
        columns[columns.length - 1] = value;
        return new Quote(
                quote.nanos(),
                quote.seq(),
                quote.bid(),
                quote.ask(),
                quote.bidSize(),
                quote.askSize(),
                quote.reference(),
                quote.halted(),
                columns);
    }
}
