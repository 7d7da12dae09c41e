package dev.fairtick.book.trade;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportingLagTest {
    /** Trades are joined if they are made at most 0.1 s too early. Otherwise a few are, by chance. */
    @ParameterizedTest
    @CsvSource({"0, 0", "18, 20", "130, 150", "290, 300", "2000, 0"})
    void theShortestLagThatJoinsTheTradesIsFound(long lateBy, long found) {
        Trades.Builder trades = new Trades.Builder();
        IntStream.range(0, 200).forEach(n -> trades.add(new Trade(n, 10, 1, 1, Trade.Kind.CONTINUOUS)));

        long lag = ReportingLag.of(trades.build(), tried -> {
            long early = tried / 1_000_000 - lateBy;
            return early >= 0 && early <= 100 ? 100 : 6;
        });

        assertThat(lag).isEqualTo(found * 1_000_000);
    }
}
