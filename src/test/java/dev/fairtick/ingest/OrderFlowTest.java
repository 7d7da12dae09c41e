package dev.fairtick.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OrderFlowTest {
    private static final String PAIR = "A_B_2012-06-21_34200000_57600000_%s_2.csv";

    @TempDir
    private Path folder;

    @Test
    void lobsterJoinsAnAggressorsExecutionsAndKeepsTheRestApart() throws IOException {
        Path messages = Files.writeString(folder.resolve(PAIR.formatted("message")), """
                34200.000000000001,1,1,5,100000,1,null
                34201.5,4,2,3,101000,-1,null
                34201.5,5,0,9,101500,-1,null
                34201.5,4,3,1,102000,-1,null
                34202,5,0,7,100500,1,null
                34203,7,0,0,-1,-1,null
                34204,6,0,40,101000,-1,null
                34205,7,0,0,1,-1,null
                34206,3,3,3,102000,-1,null
                """);
        String rest = "102000,3,100000,5,9999999999,0,-9999999999,0\n";
        Files.writeString(
                folder.resolve(PAIR.formatted("orderbook")),
                "101000,3,100000,5,102000,4,-9999999999,0\n"
                        + rest.replace(",3,", ",4,").repeat(2) + rest.repeat(5)
                        + rest.replace("102000,3", "9999999999,0"));

        List<Tick> ticks = TickFixtures.read(messages);

        assertThat(TickFixtures.flow(messages))
                .containsExactly(
                        "LIMIT BID 5.0 at 10.0: 10.0 10.1 5.0 3.0",
                        "MARKET ASK 4.0 at 10.1: 10.0 10.2 5.0 3.0",
                        "HIDDEN BID 7.0 at 10.05: 10.0 10.2 5.0 3.0",
                        "none: 10.0 10.2 5.0 3.0",
                        "AUCTION null 40.0 at 10.1: 10.0 10.2 5.0 3.0",
                        "none: 10.0 10.2 5.0 3.0",
                        "CANCEL ASK 3.0 at 10.2: 10.0 NaN 5.0 NaN");
        assertThat(ticks)
                .extracting(tick -> tick.quote().columns()[9])
                .as("halted")
                .containsExactly(0.0, 0.0, 0.0, 1.0, 1.0, 0.0, 0.0);
        assertThat(ticks.get(0).symbol()).isEqualTo("A_B");
        assertThat(Instant.ofEpochSecond(0, ticks.get(1).quote().nanos())).isEqualTo("2012-06-21T13:30:01.500Z");
        assertThat(Arrays.copyOfRange(ticks.get(0).quote().columns(), 5, 9))
                .containsExactly(Double.NaN, 10.2, Double.NaN, 4);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void ordersRebuildTheBookAndAFillIsNoCancellation(boolean fixedPoint) throws IOException {
        String records = """
                1,R,N,,0,0,40
                1,A,B,10.00,5,1,40
                1,A,A,10.25,2,2,40
                1,A,A,10.50,4,3,168
                2,T,B,10.25,2,9,0
                2,F,A,10.25,2,2,0
                2,T,B,10.50,1,9,0
                2,F,A,10.50,1,3,0
                2,C,A,10.25,2,2,0
                2,M,A,10.50,3,3,128
                3,M,B,10.25,5,1,128
                4,M,B,10.25,4,1,128
                5,T,N,10.30,8,0,128
                6,T,A,10.25,4,8,0
                6,F,B,10.25,4,1,0
                6,A,A,10.25,6,8,0
                6,C,B,10.25,4,1,128
                """;
        Path file = databento(
                "action,side,price,size,order_id,flags",
                fixedPoint
                        ? records.replaceAll("\\.(\\d\\d)", "$10000000").replace("N,,", "N," + Long.MAX_VALUE + ",")
                        : records);

        assertThat(TickFixtures.flow(file))
                .containsExactly(
                        "none: 10.0 10.25 5.0 2.0",
                        "MARKET ASK 3.0 at 10.25: 10.0 10.5 5.0 3.0",
                        "MODIFY BID 5.0 at 10.25: 10.25 10.5 5.0 3.0",
                        "CANCEL BID 1.0 at 10.25: 10.25 10.5 4.0 3.0",
                        "HIDDEN null 8.0 at 10.3: 10.25 10.5 4.0 3.0",
                        "MARKET BID 4.0 at 10.25: NaN 10.5 NaN 3.0",
                        "LIMIT ASK 6.0 at 10.25: NaN 10.25 NaN 6.0");
    }

    @Test
    void levelsGiveATradeTheBookThatItLeaves() throws IOException {
        Path file = databento("action,side,price,size,flags,bid_px_00,ask_px_00,bid_sz_00,ask_sz_00", """
                1,A,B,10.0,5,128,10.0,10.5,5,4
                2,T,B,10.5,3,128,10.0,10.5,5,4
                2,C,A,10.5,1,128,10.0,10.5,5,3
                2,M,A,10.5,1,128,10.0,10.5,5,1
                2,C,A,10.5,1,128,10.0,11.0,5,7
                3,M,B,10.5,2,128,10.5,11.0,2,7
                4,M,B,9.5,2,128,10.0,11.0,3,7
                """);

        assertThat(TickFixtures.flow(file))
                .containsExactly(
                        "LIMIT BID 5.0 at 10.0: 10.0 10.5 5.0 4.0",
                        "MARKET ASK 3.0 at 10.5: 10.0 10.5 5.0 1.0",
                        "CANCEL ASK 1.0 at 10.5: 10.0 11.0 5.0 7.0",
                        "LIMIT BID 2.0 at 10.5: 10.5 11.0 2.0 7.0",
                        "MODIFY BID 2.0 at 9.5: 10.0 11.0 3.0 7.0");
    }

    @Test
    void aFileThatIsCutWithinItsLastSymbolIsRefused() throws IOException {
        Path file = databento("action,side,price,size,order_id,flags", "1,A,B,10.0,5,1,128\n2,A,B,10.0,5,2,128\n");
        Files.writeString(file, Files.readString(file).replaceFirst("H4\n$", ""));

        assertThatThrownBy(() -> TickFixtures.read(file)).hasMessageContainingAll("es.csv, line 3", "cut short");
    }

    /** Each record starts with the last digit of its time. */
    private Path databento(String columns, String records) throws IOException {
        return Files.writeString(
                folder.resolve("es.csv"),
                "ts_event," + columns + ",instrument_id,symbol\n"
                        + records.replaceAll("(?m)^(.+)$", "170354520000000000$1,7,ESH4"));
    }
}
