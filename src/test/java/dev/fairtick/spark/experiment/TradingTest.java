package dev.fairtick.spark.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fairtick.DuckDb;
import dev.fairtick.cli.Invocation;
import dev.fairtick.execution.Situation;
import dev.fairtick.execution.Strategy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The queue-reactive model through the commands: from a simulated lake to a fit, and from that to a decision. */
public class TradingTest {
    private static final String PAPER =
            "liquidate --config conf/experiments/liquidation.conf --output %s --set paths=100 ";

    @TempDir
    private Path folder;

    /** A user's own strategy, which trades everything at once. */
    public static final class AtOnce implements Strategy {
        @Override
        public long shares(Situation now, int stock) {
            return now.remaining(stock);
        }
    }

    @Test
    void aSimulatedLakeIsFittedAndTheFitIsSimulatedAndTradedOn() {
        Path lake = folder.resolve("lake");
        String model = " --config conf/experiments/model-1.conf --set window=10:00-11:00";
        Invocation.done("simulate --output %s" + model, lake);
        Invocation.done("calibrate --model queue-reactive --window 10:00-11:00 --input %s --output %s", lake, folder);
        Invocation.done("calibrate --window 10:00-10:05 --input %s --output %s", lake, folder);
        Invocation.done(
                "simulate --results %s --output %s --set zone=UTC --set window=10:00-11:00",
                folder, folder.resolve("again"));
        Invocation.done(
                "impact --results %s --date 2024-01-02 --symbols S --sizes 10,20 --output %s --set paths=100",
                folder, folder);
        Invocation.done(
                "liquidate --results %s --quantities 200 --sides sell --output %s --set paths=100", folder, folder);

        String events = "select count(event_type) from '%s/*/*/*.parquet'";
        double simulated = Double.parseDouble(DuckDb.run(events, lake).get(0));
        assertThat(query("events", "fits", "model <> 'signal'")).isEqualTo(DuckDb.run(events, lake));
        assertThat(Double.parseDouble(
                        DuckDb.run(events, folder.resolve("again")).get(0)))
                .isCloseTo(simulated, withinPercentage(10));
        assertThat(query("distinct event", "coefficients", "true"))
                .containsExactly("cancel", "down", "limit", "market", "null");
        assertThat(query("round(sum(value * probability), 1)", "laws", "law = 'refill'"))
                .containsExactly("2.0");
        assertThat(query("size, round(mean_impact / size, 1)", "impact", "time = 0 and size = 20"))
                .containsExactly("20 0.5");
        assertThat(query("strategy, q05 < q50 and q50 < q95 and q95 < expected_shortfall", "liquidation", "true"))
                .containsExactly("almgren-chriss true", "equal-slices true", "reactive true");

        Invocation.of("calibrate --model queue-reactive --set piles=2 --input %s --output %s", lake, folder)
                .assertRefused("bid_price_2", "lower piles");
        Invocation.done("calibrate --model queue-reactive --window 12:00-13:00 --input %s --output %s", lake, folder);
        Invocation.of("impact --results %s --output %s", folder, folder)
                .assertRefused("the fit of S on 2024-01-02", "no estimates");
    }

    @Test
    void aSharedSlopeIsRecoveredAndItsFitIsScoredIfAsked() {
        String rates = "limit{intercept=0.6,own_queue=-0.2},cancel{intercept=0,own_queue=0.1},market{intercept=-0.7}";
        String model =
                " --set model=queue-reactive --set shared-slope=true --set queue-unit=1 --set window=10:00-10:40";
        Invocation.done(
                "simulate --output %s --set zone=UTC --set refill.mean=2 --set %s" + model,
                folder.resolve("lake"),
                "simulation.stocks=[{symbol=S,tick-size=0.01,price=50,coefficients{efficient=0.4,volatility=0.5,"
                        + rates + "}}]");
        Invocation.done(
                "calibrate --input %s --output %s --set fit.volatility=realised --set fit.score=true" + model,
                folder.resolve("lake"),
                folder);

        assertThat(query(
                        "event, abs(estimate - 0.4) < 4 * std_error, std_error < 0.05",
                        "coefficients",
                        "term = 'efficient'"))
                .containsExactly("null true true");
        assertThat(query("status, distance < 1.2", "fits", "true")).containsExactly("ok true");
        assertThat(query("count(simulated)", "market_facts", "true")).containsExactly("11");
    }

    @Test
    void strategiesMeetTheSameRandomNumbers() throws IOException {
        Path schedule = Files.writeString(
                folder.resolve("plan.csv"),
                "\ufeffTime;Symbol;Shares\r\n"
                        + IntStream.range(0, 20)
                                .mapToObj(n -> 30 * n + ";A;25\r\n" + 30 * n + ";B;15\r\n")
                                .collect(Collectors.joining()));

        Invocation.done(
                PAPER + "--set %s --set %s",
                folder,
                "liquidation.schedule=" + schedule,
                "liquidation.strategies=equal-slices," + AtOnce.class.getName());

        assertThat(query("correlation, extra_cost, extra_cost_std_error", "liquidation", "strategy = 'schedule'"))
                .containsExactly("-0.8 0.0 0.0", "0.0 0.0 0.0", "0.8 0.0 0.0");
        assertThat(query("distinct round(mean_cost, 6), round(sd_cost, 6)", "liquidation", "strategy like '%AtOnce'"))
                .containsExactly("2.125 0.0");
        assertThat(query("sum(paths)", "liquidation_histogram", "true")).containsExactly("900");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--quantities=-5,300|liquidation.quantities",
                "--quantities 5|for each of A, B",
                "--quantities 5.5,300|whole shares",
                "--horizon 10d|10m or 1h30m",
                "--sides both|only backtest",
                "--sides hold|buy or sell",
                "--set liquidation.correlations=[1.2]|between -1 and 1",
                "--set liquidation.correlations=[[[1,0.5],[0.4,1]]]|symmetric",
                "--set liquidation.strategies=[twap]|no strategy twap",
                "--set liquidation.strategies=[java.lang.String]|implement",
                "--set refill.mean=0.5|refill.mean",
                "--set permanent-impact.A.Z=1|permanent-impact.A.Z",
                "--set paths=1|paths",
                "--set lasting-impact.model=linear|square-root",
                "--set lasting-impact.decay=0|lasting-impact.decay",
                "--daily-volume 1,2,3|once or for each",
                "--daily-volume 0|above 0",
                "--quantities 1%,1%|--daily-volume",
                "--set permanent-impact.A.A=1 --set lasting-impact.model=kyle|as permanent-impact is given",
                "--quantities 20000,1 --sides sell|to zero",
                "--results nowhere|no queue-reactive fit"
            })
    void aBadRequestIsRefusedBeforeAnyWork(String flags, String message) {
        Invocation.of(PAPER + flags, folder.resolve("results")).assertRefused(message);
        assertThat(folder).isEmptyDirectory();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0,B,299|adds up to 299 shares of B",
                "601,B,300|line 3: the time",
                "0,C,300|line 3: the symbol",
                "0,B,-300|line 3: the shares"
            })
    void aBadScheduleIsRefused(String row, String message) throws IOException {
        Path schedule = Files.writeString(folder.resolve("plan.csv"), "time,symbol,shares\n0,A,500\n" + row);

        Invocation.of(PAPER + "--set %s", folder.resolve("results"), "liquidation.schedule=" + schedule)
                .assertRefused("plan.csv", message);
        assertThat(folder.resolve("results")).doesNotExist();
    }

    @Test
    void modelOnesStudyHasThePapersErrorsBesideAllThirteen() {
        Invocation.done(
                "study --config conf/experiments/model-1.conf --output %s --set horizons=[2000] --set replications=4",
                folder);

        assertThat(query("model, count(*), count(published_mse), avg(coverage) > 0.8", "study", "true group by 1"))
                .containsExactly("queue-reactive 13 13 true");
    }

    private List<String> query(String columns, String table, String condition) {
        return DuckDb.run("select %s from %s where %s order by all", columns, DuckDb.table(folder, table), condition);
    }
}
