package dev.fairtick.spark.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fairtick.DuckDb;
import dev.fairtick.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IngestTest {
    private static final String HEADER = "timestamp,symbol,bid,ask,bid_size,ask_size\n";
    private static final String INGEST = "ingest --input %s --output %s --zone Asia/Tokyo";

    @TempDir
    private Path folder;

    @Test
    void sortsRowsIntoTradingDaysAndKeepsSymbolsAsText() throws IOException {
        List<String> symbols = List.of("../up", "0005", "A+B %41", "BRK/B", "it's=*");
        StringBuilder text = new StringBuilder(HEADER);
        symbols.forEach(symbol -> text.append(row("23:00:02Z", symbol, 3))
                .append(row("23:00:01Z", symbol, 1))
                .append(row("23:00:01Z", symbol, 2)));
        Invocation.done(INGEST, write("quotes.csv", text.toString()), lake());

        assertThat(stored("distinct symbol, date"))
                .isEqualTo(
                        symbols.stream().map(symbol -> symbol + " 2024-01-03").toList());
        assertThat(stored("distinct seq, bid_price")).containsExactly("0 1.0", "1 2.0", "2 3.0");
        Invocation.done("calibrate --input %s --output %s", lake(), folder.resolve("results"));
        assertThat(DuckDb.run("select symbol from %s order by 1", DuckDb.table(folder.resolve("results"), "fits")))
                .isEqualTo(symbols);
    }

    @Test
    void theSameFileReplacesItsDayAndAnotherAddsToIt() throws IOException {
        Path morning = write("morning.csv", HEADER + row("01:00:00Z", "A", 1) + row("02:00:00Z", "A", 2));
        Invocation.done(INGEST, morning, lake());
        Invocation.done(INGEST, write("morning.csv", HEADER + row("01:00:00Z", "A", 3)), lake());
        assertThat(stored("bid_price")).containsExactly("3.0");

        Invocation.done(
                INGEST,
                write(
                        "afternoon.csv",
                        HEADER.replace("\n", ",flow\n")
                                + row("05:00:00Z", "A", 4).replace("\n", ",7\n")),
                lake());
        Invocation.done(INGEST, morning, lake());
        assertThat(stored("seq, bid_price, flow")).containsExactly("0 3.0 null", "1 4.0 7.0");
    }

    @Test
    void aNameThatIsReusedForOtherHoursAndARepeatOfSomeHoursLoseNothing() throws IOException {
        Invocation.done(INGEST, write("latest.csv", HEADER + row("01:00:00Z", "A", 1)), lake());
        Invocation.done(INGEST, write("noon.csv", HEADER + row("03:00:00Z", "A", 2)), lake());
        Invocation.done(INGEST, write("latest.csv", HEADER + row("05:00:00Z", "A", 3)), lake());
        write("early.csv", HEADER + row("00:00:00Z", "A", 4));
        Invocation.done(
                INGEST + " --input %s", folder.resolve("input/latest.csv"), lake(), folder.resolve("input/early.csv"));

        assertThat(stored("seq, bid_price")).containsExactly("0 4.0", "1 1.0", "2 2.0", "3 3.0");
    }

    @Test
    void aFewQuotesCannotDisplaceADay() throws IOException {
        Invocation.done(
                INGEST, write("day.csv", HEADER + row("02:00:00Z", "A", 1).repeat(200)), lake());
        Path few = write("few.csv", HEADER + row("01:00:00Z", "A", 2) + row("03:00:00Z", "A", 2));

        Invocation.of(INGEST, few, lake()).assertRefused("would lose 200 quotes");
        assertThat(stored("count(*), max(bid_price)")).containsExactly("200 1.0");
    }

    @Test
    void aStrayRowInAReusedNameCannotWipeADayNorLetOtherDaysThrough() throws IOException {
        Invocation.done(
                INGEST,
                write("day.csv", HEADER + row("01:00:00Z", "A", 1).repeat(200) + row("02:00:00Z", "A", 1)),
                lake());

        Invocation.of(INGEST, write("day.csv", HEADER + row("02:00:00Z", "A", 2) + row("02:00:00Z", "B", 2)), lake())
                .assertRefused("would lose 200 quotes");

        assertThat(stored("count(*), max(symbol)")).containsExactly("201 A");
    }

    @Test
    void chunksThatMeetAtAnInstantAndAFileUnderACorrectedZoneLoseAndDoubleNothing() throws IOException {
        Invocation.done(INGEST, write("1.csv", HEADER + row("01:00:00Z", "A", 1) + row("02:00:00Z", "A", 2)), lake());
        Invocation.done(INGEST, write("2.csv", HEADER + row("02:00:00Z", "A", 3) + row("03:00:00Z", "A", 4)), lake());
        Path local = write("local.csv", HEADER + row("12:00:00", "B", 5));
        Invocation.done("ingest --input %s --output %s --zone UTC", local, lake());
        Invocation.done(INGEST, local, lake());

        assertThat(stored("symbol, seq, bid_price"))
                .containsExactly("A 0 1.0", "A 1 2.0", "A 2 3.0", "A 3 4.0", "B 0 5.0");
    }

    @Test
    void haltsAndAGivenReferencePriceReachTheFit() throws IOException {
        Path file = write("a.csv", """
                timestamp,symbol,bid,ask,bid_size,ask_size,Halted,reference_price
                2024-01-02T10:00:00,A,1,9,1,1,false,4.5
                2024-01-02T10:00:10,A,1,9,1,1,false,6.5
                2024-01-02T10:00:20,A,1,9,1,1,TRUE,6.5
                2024-01-02T10:00:50,A,1,9,1,1,false,1.5
                2024-01-02T10:00:55,A,1,9,1,1,false,1.5
                """);
        Invocation.done(INGEST, file, lake());
        Invocation.done("calibrate --input %s --output %s", lake(), folder);

        assertThat(DuckDb.run("select events, seconds_observed, skipped_halted from %s", DuckDb.table(folder, "fits")))
                .containsExactly("2 25.0 1");
    }

    @Test
    void aBadLineInOneFileLeavesTheLakeAsItWas() throws IOException {
        Invocation.done(INGEST, write("a.csv", HEADER + row("01:00:00Z", "A", 1)), lake());
        write("a.csv", HEADER + row("01:00:00Z", "A", 2));
        write("b.csv", HEADER + row("01:00:00Z", "B", 2) + "garbage\n");

        Invocation.of(INGEST, folder.resolve("input"), lake()).assertRefused("b.csv, line 3");
        assertThat(stored("symbol, bid_price")).containsExactly("A 1.0");
    }

    @Test
    void simulationNeverOverwritesIngestedQuotes() throws IOException {
        Invocation.done(INGEST, write("a.csv", HEADER + row("01:00:00Z", "BETA", 1)), lake());

        Invocation.of("simulate --output %s " + Invocation.SHORT_DAY, lake()).assertRefused("holds ingested quotes");
        Invocation.done(INGEST, write("b.csv", HEADER + row("01:00:00Z", "REAL", 2)), lake());
        Invocation.of("demo --output %s", folder).assertRefused("holds other stocks");
        assertThat(stored("symbol, bid_price")).containsExactly("BETA 1.0", "REAL 2.0");
    }

    @Test
    void namedColumnsAndASymbolStandInForTheUsualOnes() throws IOException {
        Path file = write("a.csv", "id,t,b,a,bid_qty,ask_qty\n2,1704157200000,5,9,1,1\n1,1704157200000,4,9,1,1\n");
        Invocation.done(
                INGEST + " --set ingest.symbol=007 --set %s",
                file,
                lake(),
                "ingest.columns={timestamp=t, bid=b, ask=a, seq=id}");

        assertThat(stored("symbol, seq, bid_price")).containsExactly("007 0 4.0", "007 1 5.0");
    }

    private static String row(String time, String symbol, int bid) {
        return "2024-01-02T" + time + "," + symbol + "," + bid + ",9,100,100\n";
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(
                Files.createDirectories(folder.resolve("input")).resolve(name), text);
    }

    private Path lake() {
        return folder.resolve("lake");
    }

    private List<String> stored(String columns) {
        return DuckDb.run(
                "select %s from read_parquet('%s/*/*/*.parquet', hive_types ="
                        + " {'symbol': varchar, 'date': date}) order by all",
                columns, lake());
    }
}
