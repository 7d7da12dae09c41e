package dev.fairtick.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fairtick.BadInputException;
import dev.fairtick.DuckDb;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuoteFileTest {
    private static final String CLEAN = """
            timestamp,symbol,bid,ask,bid_size,ask_size,venue,flow
            2013-10-07T09:30:00.022-04:00,0005,48.76,48.87,1500,100,Q,0.5
            2013-10-07T21:30:01-04:00,0005,,48.88,,300,P,
            """;

    private static final List<String> TICKS = List.of(
            "0005 2013-10-07 1381152600022000000 48.76 48.87 1500.0 100.0 [0.5]",
            "0005 2013-10-07 1381195801000000000 NaN 48.88 NaN 300.0 [NaN]");

    @TempDir
    private Path folder;

    static Stream<byte[]> savedForms() throws IOException {
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(zipped)) {
            out.write(CLEAN.getBytes(StandardCharsets.UTF_8));
        }
        Stream<String> texts = Stream.of(
                CLEAN,
                CLEAN.strip(),
                "\ufeff" + CLEAN,
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace('\n', '\r'),
                CLEAN.replace(',', '\t'),
                CLEAN.replace(',', ';').replace('.', ',').replace("1500", "1.500"),
                "sep=;\n" + CLEAN.replace(',', ';'),
                "Quotes, as exported\n\n" + CLEAN + ",,,,,,,\n\n",
                CLEAN.replace("\n", ",\n"),
                CLEAN.replace(",", " , "),
                CLEAN.replace("1500", "\"1,500\"").replace("Q", "\"a,\nb\""),
                CLEAN.replace("bid_size", "Bid Size").replace("timestamp", "TIMESTAMP"),
                CLEAN + CLEAN.lines().findFirst().orElseThrow());
        return Stream.concat(
                texts.map(text -> text.getBytes(StandardCharsets.UTF_8)),
                Stream.of(
                        zipped.toByteArray(),
                        CLEAN.getBytes(StandardCharsets.UTF_16),
                        CLEAN.getBytes(StandardCharsets.UTF_16LE)));
    }

    @ParameterizedTest
    @MethodSource("savedForms")
    void aCsvFileGivesTheSameTicksHoweverItWasSaved(byte[] bytes) throws IOException {
        assertThat(read(Files.write(folder.resolve("quotes.csv"), bytes))).isEqualTo(TICKS);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "48.88|oops|line 3: ask is 'oops'",
                ",300,P,||line 3: 5 fields",
                "Q,0.5|Q,0.5,1|line 2: 9 fields",
                "2013-10-07T21|10/07/2013T21|line 3: the date '10/07",
                "0005,,|,,|line 3: a symbol",
                "ask_size|depth|no column ask_size",
                "venue|Bid|more than one bid column",
                "0.5|\"0.5|swallowed"
            })
    void aFaultIsNamedWithItsFileAndLine(String good, String bad, String message) throws IOException {
        Path file = Files.writeString(folder.resolve("quotes.csv"), CLEAN.replace(good, Objects.toString(bad, "")));
        assertThatThrownBy(() -> read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("quotes.csv", message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1704157200,A,\"25,125\",\"25,130\",1,1,0", "1704157200;A;25;26;1;1;1.512"})
    void aNumberThatCanBeReadTwoWaysIsRefused(String row) throws IOException {
        String header = "timestamp,symbol,bid,ask,bid_size,ask_size,flow\n".replace(",", row.substring(10, 11));
        Path file = Files.writeString(folder.resolve("quotes.csv"), header + row);
        assertThatThrownBy(() -> read(file)).hasMessageContainingAll("line 2", "ingest.decimal-mark");
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 100_000})
    void aGzipFileThatIsCutShortIsRefused(int copies) throws IOException {
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(zipped)) {
            out.write(CLEAN.repeat(copies).getBytes(StandardCharsets.UTF_8));
        }
        Path file =
                Files.write(folder.resolve("quotes.csv.gz"), Arrays.copyOf(zipped.toByteArray(), zipped.size() - 12));
        assertThatThrownBy(() -> read(file)).hasMessageContainingAll("quotes.csv.gz", "fetch it again");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "make_timestamp_ns(ns - 14400000000000)|double|snappy",
                "make_timestamp(ns // 1000 - 14400000000)|decimal(9, 2)|brotli",
                "make_timestamp(ns // 1000)::timestamp_ms - interval 4 hour|decimal(30, 4)|zstd",
                "concat(make_timestamp(ns // 1000), '+00')::timestamptz|float|gzip",
                "ns|varchar|lz4",
                "ns // 1000000|decimal(18, 6)|uncompressed"
            })
    void aParquetFileGivesTheSameTicksWhateverItsTypes(String timestamp, String priceType, String codec)
            throws IOException {
        Path file = folder.resolve("quotes.parquet");
        DuckDb.run("""
                copy (select %s as timestamp, '0005' as symbol, bid::%s as bid, ask::%2$s as ask,
                             bid_size, ask_size, flow, [1] as nested
                      from (values (1381152600022000000, 48.76, 48.87, 1500, 100, 0.5),
                                   (1381195801000000000, null, 48.88, null, 300, null))
                           t(ns, bid, ask, bid_size, ask_size, flow))
                to '%s' (compression %s)""", timestamp, priceType, file, codec);
        assertThat(read(file)).isEqualTo(TICKS);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "DateTime,Ticker,Best Bid,Best Ask,Bid Volume,Ask Volume",
                "ts,sym,bid_px,ask_px,bid_sz,ask_sz",
                "DT,SYMBOL,BID,OFR,BIDSIZ,OFRSIZ",
                "time,ric,bid_price_0,ask_price_0,bid_size_0,ask_size_0"
            })
    void theUsualAliasesAreKnown(String names) throws IOException {
        assertThat(read(Files.writeString(
                        folder.resolve("quotes.csv"),
                        CLEAN.replace("timestamp,symbol,bid,ask,bid_size,ask_size", names))))
                .isEqualTo(TICKS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"zstd", "bzip2", "xz"})
    void otherCompressionIsRead(String name) throws Exception {
        Path file = folder.resolve("quotes.csv.packed");
        try (OutputStream out =
                new CompressorStreamFactory().createCompressorOutputStream(name, Files.newOutputStream(file))) {
            out.write(CLEAN.getBytes(StandardCharsets.UTF_8));
        }

        assertThat(read(file)).isEqualTo(TICKS);
    }

    @Test
    void inputPastALimitIsRefused() throws IOException {
        Path line = Files.writeString(folder.resolve("long.csv"), CLEAN + ("x".repeat(2000) + ",").repeat(1000));
        Path bomb = folder.resolve("bomb.csv.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(bomb))) {
            out.write(CLEAN.getBytes(StandardCharsets.UTF_8));
            for (int megabyte = 0; megabyte < 110; megabyte++) {
                out.write((" ".repeat(1023) + "\n").repeat(1024).getBytes(StandardCharsets.UTF_8));
            }
        }

        assertThatThrownBy(() -> read(line)).hasMessageContainingAll("long.csv, line 4", "limit");
        assertThatThrownBy(() -> read(bomb)).hasMessageContainingAll("bomb.csv.gz", "times its size");
    }

    private static List<String> read(Path file) throws IOException {
        return TickFixtures.read(file).stream()
                .map(tick -> tick.symbol() + " " + tick.date() + " "
                        + tick.quote().nanos() + " " + TickFixtures.top(tick.quote()) + " "
                        + Arrays.toString(tick.quote().columns()))
                .toList();
    }
}
