package dev.fairtick.cli;

import dev.fairtick.DuckDb;
import dev.fairtick.Markets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * The whole commands {@code ingest} and {@code sql} beside another build's, and {@code ingest} beside DuckDB on ten
 * times the quotes. FAIRTICK_OTHER_BUILD must name a built checkout, and FAIRTICK_MARKET_DATA the data. Run by
 * jobs/benchmark ingest.
 */
public final class IngestBenchmark {
    private static final int NAMES = 10;
    private static final int ROUNDS = 3;
    private static final String INGEST = "fairtick ingest --zone America/New_York --input ";
    private static final String SQL = "fairtick sql --results results select(count(*))from`fits`";

    private IngestBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Launcher ours = new Launcher(Path.of(arguments[0]));
        String home = Objects.requireNonNull(System.getenv("FAIRTICK_OTHER_BUILD"), "set FAIRTICK_OTHER_BUILD");
        Launcher other = new Launcher(ours.folder(), Path.of(home), Map.of());
        Path quotes = Markets.marketData().orElseThrow().resolve("quotes");

        // This build runs on both sides of the other, so that a machine whose speed drifts favours neither.
        double first = ours.timed(INGEST + quotes + " --output one");
        double theirs = other.timed(INGEST + quotes + " --output lake");
        System.out.printf(
                "ingest is %.2f times as fast%n", 2 * theirs / (first + ours.timed(INGEST + quotes + " --output two")));
        other.done("fairtick calibrate --input lake --output results --set fit.min-events=1000000");
        first = 0;
        theirs = 0;
        for (int round = 0; round < ROUNDS; round++) {
            first += ours.timed(SQL);
            theirs += other.timed(SQL);
        }
        System.out.printf("sql is %.2f times as fast%n", theirs / first);

        Path copies = Files.createDirectory(ours.folder().resolve("copies"));
        try (Stream<Path> files = Files.list(quotes)) {
            for (Path file : files.toList()) {
                for (int name = 0; name < NAMES; name++) {
                    DuckDb.run(
                            "copy (select * replace (symbol || %d as symbol) from"
                                    + " read_csv('%s', all_varchar = true)) to '%s/%1$d%s'",
                            name, file, copies, file.getFileName());
                }
            }
        }
        double tenfold = ours.timed(INGEST + "copies --output ten");
        long start = System.nanoTime();
        DuckDb.run("""
                copy (select epoch_ns(timestamp) as ts_ns, bid, ask, bid_size, ask_size, symbol,
                             (timestamp at time zone 'America/New_York')::date as date
                      from read_csv('%s/*.csv.gz') order by symbol, ts_ns)
                to '%1$s-duckdb' (format parquet, partition_by (symbol, date))""", copies);
        double duckDb = (System.nanoTime() - start) / 1e9;
        System.out.printf(
                "On ten times the quotes, DuckDB takes %.1f s, and ingest %.2f times as long%n",
                duckDb, tenfold / duckDb);
    }
}
