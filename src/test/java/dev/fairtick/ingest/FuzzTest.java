package dev.fairtick.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.fairtick.BadInputException;
import dev.fairtick.io.text.TimeFormat;
import dev.fairtick.io.text.Timestamps;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Damaged input must end in ticks or in an error that names the file, and never in a hang or a flood of memory. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FuzzTest {
    private static final int CASES = Integer.getInteger("fairtick.fuzz", 300);

    /** All that reading a file of a few kilobytes may allocate. */
    private static final long MAX_BYTES = 200 << 20;

    private static final List<String> SPLINTERS =
            List.of("\"", ",", "\n", "\0", "-", "9999999999999999999", "1e999", "NaN", ".", "|", "END", "é", "0");
    private static final List<String> TIMES = List.of(
            "2024-03-05T10:00:00.25-05:00",
            "1709650800250",
            "05.03.2024 16:00:00.250 GMT+0100",
            "0D10:00:00.25",
            "20240305100000",
            "5-Mar-2024 10:00:00 AM",
            "1709650800.25");

    @TempDir
    private Path folder;

    static Stream<byte[]> samples() {
        Stream<String> texts = Stream.of(
                "time,sym,bid,ask,bsize,asize,seq,flow\n"
                        + "2024-03-05 10:00:00.25,A,25.1,25.11,3,12,1,0.5\n".repeat(4),
                "#RIC,Date[G],Time[G],Bid Price,Bid Size,Ask Price,Ask Size\n"
                        + "A,05-MAR-2024,15:00:00.2,1,2,3,4\n".repeat(4),
                "Time|Exchange|Symbol|Bid_Price|Bid_Size|Offer_Price|Offer_Size|Quote_Condition\n"
                        + "100000250000000|N|A|1|2|3|4|R\n".repeat(3) + "END|20240305|3\n",
                "exchange,symbol,timestamp,local_timestamp,is_snapshot,side,price,amount\n"
                        + "x,A,1709650800000000,1709650800000000,true,bid,1,2\n".repeat(4),
                "ts_recv,ts_event,instrument_id,action,side,price,size,order_id,flags,symbol\n"
                        + "1709650800000000000,1709650800000000000,1,A,B,1.5,2,3,128,A\n".repeat(4));
        return Stream.concat(
                texts.map(text -> text.getBytes(StandardCharsets.UTF_8)),
                Stream.of(
                        new DbnBytes(1, DbnBytes.MBP_1)
                                .quote(0, 1, 1, 128)
                                .quote(1, 2, 1, 128)
                                .toArray(),
                        new DbnBytes(3, DbnBytes.MIXED)
                                .mapping("A")
                                .status(0, 'N')
                                .quote(1, 2, 1, 128)
                                .toArray()));
    }

    @ParameterizedTest
    @MethodSource("samples")
    void aDamagedFileGivesTicksOrAClearError(byte[] sample) throws IOException {
        IngestOptions options = TickFixtures.options("");
        Path file = Files.write(folder.resolve("q_20240305.dat"), sample);
        assertThat(TickFixtures.read(file)).isNotEmpty();
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Random random = new Random(sample.length);
        int refused = 0;
        for (int n = 0; n < CASES; n++) {
            Files.write(file, damaged(sample, random));
            long before = threads.getCurrentThreadAllocatedBytes();
            try {
                TickFixtures.read(file, options, warning -> {});
            } catch (BadInputException e) {
                refused++;
                assertThat(e.getMessage()).contains("q_20240305.dat").doesNotContain("Exception");
            }
            assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(MAX_BYTES);
        }
        assertThat(refused).isBetween(CASES / 10, CASES - 1);
    }

    @Test
    void aDamagedTimestampReadsTheSameAfterAnyOtherOrIsRefused() {
        Random random = new Random(1);
        Timestamps used = timestamps();
        for (int n = 0; n < 50 * CASES; n++) {
            String whole = TIMES.get(random.nextInt(TIMES.size()));
            String text = new String(damaged(whole.getBytes(StandardCharsets.UTF_8), random), StandardCharsets.UTF_8);
            read(used, whole);

            assertThat(read(used, text)).as(text).isEqualTo(read(timestamps(), text));
        }
    }

    private static Timestamps timestamps() {
        return new Timestamps(
                new TimeFormat("ingest", "", 0, TimeFormat.DateOrder.DAY_FIRST, null), () -> "2024-03-05");
    }

    private static OptionalLong read(Timestamps timestamps, String text) {
        try {
            return OptionalLong.of(timestamps.parse(text, ZoneId.of("America/New_York")));
        } catch (BadInputException e) {
            return OptionalLong.empty();
        }
    }

    private static byte[] damaged(byte[] sample, Random random) {
        StringBuilder bytes = new StringBuilder(new String(sample, StandardCharsets.ISO_8859_1));
        for (int edits = 1 + random.nextInt(3); edits > 0 && !bytes.isEmpty(); edits--) {
            int at = random.nextInt(bytes.length());
            switch (random.nextInt(6)) {
                case 0 -> bytes.setLength(at);
                case 1 -> bytes.delete(at, at + 1 + random.nextInt(4));
                case 2 -> bytes.insert(at, SPLINTERS.get(random.nextInt(SPLINTERS.size())));
                case 3 -> bytes.setCharAt(at, (char) ('0' + random.nextInt(10)));
                case 4 -> bytes.replace(at, at + 4, "\u00ff\u00ff\u00ff\u007f");
                default -> bytes.setCharAt(at, (char) random.nextInt(256));
            }
        }
        return bytes.toString().getBytes(StandardCharsets.ISO_8859_1);
    }
}
