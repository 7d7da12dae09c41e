package dev.fairtick.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fairtick.BadInputException;
import dev.fairtick.lake.Lakes;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DatabentoTest {
    private static final String HEADER =
            "ts_recv,ts_event,instrument_id,action,side,price,size,flags,bid_px_00,ask_px_00,bid_sz_00,ask_sz_00";

    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void dbnGivesEachDayTheSymbolThatItsNumberHasThen(int version) throws Exception {
        byte[] bytes = new DbnBytes(version, DbnBytes.MBP_1)
                .quote(0.25, 2510, 3, 128)
                .quote(86_400, -2, 4, 128)
                .toArray();
        Path packed = folder.resolve("a.dbn.zst");
        try (OutputStream out =
                new CompressorStreamFactory().createCompressorOutputStream("zstd", Files.newOutputStream(packed))) {
            out.write(bytes);
        }

        assertThat(TickFixtures.rows(Files.write(folder.resolve("a.dbn"), bytes), ""))
                .containsExactly(
                        "A 2024-03-05T15:00:00.250Z 25.1 25.11 3.0 12.0", "B 2024-03-06T15:00:00Z -0.02 -0.01 4.0 12.0")
                .isEqualTo(TickFixtures.rows(packed, ""));
    }

    @Test
    void aLiveSessionMapsItsSymbolsAsItGoes() throws IOException {
        byte[] bytes = new DbnBytes(3, DbnBytes.MIXED)
                .mapping("ESH4")
                .status(0, 'Y')
                .quote(-200_000, 1, 1, 128)
                .toArray();

        assertThat(TickFixtures.read(Files.write(folder.resolve("a.dbn"), bytes)))
                .extracting(Tick::symbol)
                .containsExactly("ESH4");
    }

    @Test
    void dbnThatIsCutJoinedLaterOrOfBarsIsRefused() {
        byte[] good = new DbnBytes(2, DbnBytes.MBP_1)
                .quote(0, 1, 1, 128)
                .quote(1, 1, 2, 128)
                .toArray();
        Map<String, byte[]> faults = Map.of(
                "record 2: the file is cut short",
                Arrays.copyOf(good, good.length - 1),
                "two files joined",
                ByteBuffer.allocate(2 * good.length).put(good).put(good).array(),
                "version 4",
                new DbnBytes(4, DbnBytes.MBP_1).toArray(),
                "bars, and no quotes",
                new DbnBytes(2, 5).toArray());

        faults.forEach((message, bytes) -> assertThatThrownBy(
                        () -> TickFixtures.read(Files.write(folder.resolve("a.dbn"), bytes)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("a.dbn", message));
    }

    @ParameterizedTest
    @CsvSource({
        "98500, 99000, 0.0000985",
        "25100000000, 25110000000, 25.1",
        "4799, 4800, 4799",
        "98500.000000000, 99000.000000000, 98500"
    })
    void theScaleIsToldFromHowThePricesAreWritten(String bid, String ask, double expected) throws IOException {
        Path file = write("a.csv", HEADER + ",symbol\n" + row(0, 1, bid, ask) + ",A\n");

        assertThat(TickFixtures.read(file).get(0).quote().bid()).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "symbology.csv|raw_symbol,instrument_id,date;AAL,1,2024-03-05;AA,1,2024-03-06",
                "symbology.json|{\"result\": {\"AAL\": [{\"d0\": \"2024-03-05\","
                        + " \"d1\": \"2024-03-06\", \"s\": \"1\"}],"
                        + " \"AA\": [{\"d0\": \"2024-03-06\", \"d1\": \"2024-03-07\", \"s\": \"1\"}]}}"
            })
    void aBatchFolderGivesTheSymbols(String name, String text) throws IOException {
        Path file = write("a.csv", HEADER + "\n" + row(0, 1, "1.5", "2") + "\n" + row(86_400, 1, "1.5", "2"));
        write(name, text.replace(';', '\n'));

        assertThat(TickFixtures.read(file)).extracting(Tick::symbol).containsExactly("AAL", "AA");
        assertThat(Inputs.find(Lakes.STORAGE, List.of(folder.toString()), "--input", false, warning -> {}))
                .hasSize(1);
    }

    @Test
    void aSampledQuoteIsTimedByItsSample() throws IOException {
        Path file = write(
                "a.csv", HEADER.replace("action,", "") + ",symbol\n" + DbnBytes.START + ",,1,N,,0,128,1.5,2,3,4,A\n");

        assertThat(TickFixtures.rows(file, "")).containsExactly("A 2024-03-05T15:00:00Z 1.5 2.0 3.0 4.0");
        assertThat(TickFixtures.warnings(file, "")).singleElement().asString().contains("on a clock");
    }

    @Test
    void aTimeThatHasLostItsOffsetIsDoubted() throws IOException {
        Path file = write("a.csv", HEADER + ",symbol\n,2024-03-05 15:00:00,1,A,B,1.5,1,128,1.5,2,1,1,A\n");

        assertThat(TickFixtures.warnings(file, "")).singleElement().asString().contains("timestamp-zone=UTC");
        assertThat(TickFixtures.warnings(file, "timestamp-zone = UTC")).isEmpty();
    }

    private static String row(long seconds, int id, String bid, String ask) {
        long nanos = DbnBytes.START + seconds * 1_000_000_000;
        return nanos + "," + nanos + "," + id + ",A,B," + bid + ",1,128," + bid + "," + ask + ",1,1";
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }
}
