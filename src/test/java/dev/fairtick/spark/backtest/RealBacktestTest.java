package dev.fairtick.spark.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fairtick.DuckDb;
import dev.fairtick.Markets;
import dev.fairtick.Slow;
import dev.fairtick.cli.Invocation;
import dev.fairtick.execution.venue.QueueRule;
import dev.fairtick.execution.venue.Stays;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

/** Real days against an independent program's costs, and against the true places that order ids give. */
@EnabledIfEnvironmentVariable(named = "FAIRTICK_MARKET_DATA", matches = ".+")
class RealBacktestTest {
    private static final long SECOND = 1_000_000_000;

    @TempDir
    private Path folder;

    /** An order of the feed. Prices are in billionths. */
    private record Listed(boolean isBid, long price, long size) {}

    /** One share, behind these orders. */
    private record Probe(long start, boolean buys, long price, Set<Long> ahead) {
        String name() {
            return start + (buys ? " buy" : " sell");
        }
    }

    @Slow
    @Test
    void aPassiveShareCostsWhatTheReferenceDoes() throws IOException {
        Path data = Markets.marketData().orElseThrow();
        Path files = Files.createDirectory(folder.resolve("files"));
        for (String symbol : List.of("AIG", "BAC", "IBM")) {
            for (String kind : List.of("quotes", "trades")) {
                Files.copy(
                        data.resolve(kind + "/" + symbol + "_2013-10-08.csv.gz"),
                        files.resolve(kind + symbol + ".csv.gz"));
            }
        }
        Invocation.done("ingest --input %s --output %s --zone America/New_York", files, folder.resolve("lake"));
        for (QueueRule rule : QueueRule.values()) {
            replay(rule, "--window 10:00-15:00 --strategies equal-slices,passive," + Stays.class.getName());
        }
        // Half the spread, and then the share filled and the cost under each rule.
        Map<String, double[]> reference = Map.of(
                "AIG", new double[] {0.5, 0.782, 0.243, 0.807, 0.172},
                "BAC", new double[] {0.5, 0.353, 0.293, 0.445, 0.188},
                "IBM", new double[] {1.89, 0.718, 0.538, 0.732, 0.483});

        String query = """
                select avg(if(strategy like '%%Stays', passive_share, cost_ticks)) from %s
                where symbol = '%s' and (strategy <> 'equal-slices' or experiment = 'CAUTIOUS')
                group by experiment, strategy order by experiment, strategy <> 'equal-slices', strategy""";
        reference.forEach((symbol, expected) -> assertThat(
                        DuckDb.run(query, DuckDb.table(folder, "backtests"), symbol).stream()
                                .mapToDouble(Double::parseDouble)
                                .toArray())
                .as(symbol)
                .containsExactly(expected, within(0.03)));
    }

    @Slow
    @Test
    void smallOrdersInAFutureFillAsTheirTruePlacesSay() {
        Path file = Markets.marketData().orElseThrow().resolve("databento/ESH4_2023-12-25_mbo_rawint.csv.gz");
        Invocation.done("ingest --input %s --output %s --zone UTC", file, folder.resolve("lake"));
        Set<String> truth =
                trulyFilled(file, Instant.parse("2023-12-25T23:01:00Z").getEpochSecond() * SECOND);

        for (QueueRule rule : QueueRule.values()) {
            replay(rule, "--window 23:01-23:59 --set backtest.interval=5 --strategies " + Stays.class.getName());
            List<String> orders = DuckDb.run(
                    "select start_ns, side, passive_share = 1 from %s where experiment = '%s'",
                    DuckDb.table(folder, "backtests"), rule);
            double right = orders.stream()
                            .filter(order -> order.endsWith(" " + truth.contains(order.replaceFirst(" \\w+$", ""))))
                            .count()
                    / (double) orders.size();
            System.out.printf("ESH4, %s: %.1f%% of %d orders%n", rule, 100 * right, orders.size());

            assertThat(orders)
                    .hasSize(1370)
                    .filteredOn(order -> order.endsWith("true"))
                    .hasSizeBetween(300, 1200);
            assertThat(right).as(rule.name()).isGreaterThanOrEqualTo(0.97);
        }
    }

    private void replay(QueueRule rule, String flags) {
        Invocation.done(
                "backtest --input %s --output %s --sides both --quantities 1 --horizon"
                        + " 60 --slices 1 --experiment %s --set %s "
                        + flags,
                folder.resolve("lake"),
                folder,
                rule,
                "queue-position=" + rule);
    }

    /**
     * An order is filled once one that was behind it, or at a worse price, is, or once the other side comes to its
     * price. An order that grows or moves goes to the back.
     */
    private static Set<String> trulyFilled(Path file, long first) {
        Map<Long, Listed> book = new HashMap<>();
        List<Probe> probes = new ArrayList<>();
        Set<String> filled = new HashSet<>();
        long next = first;
        for (String line : DuckDb.run(
                "select ts_event, action, side, price, size, order_id from read_csv('%s', all_varchar"
                        + " = true) where action in ('A', 'C', 'M', 'F')",
                file)) {
            String[] cells = line.split(" ");
            long nanos = Long.parseLong(cells[0]);
            for (; next < nanos; next += 5 * SECOND) {
                probes.add(join(book, next, true));
                probes.add(join(book, next, false));
            }
            probes.removeIf(probe -> probe.start + 60 * SECOND < nanos);
            long id = Long.parseLong(cells[5]);
            Listed order = new Listed(cells[2].equals("B"), Long.parseLong(cells[3]), Long.parseLong(cells[4]));
            boolean isFill = cells[1].equals("F");
            Listed before = isFill ? order : cells[1].equals("C") ? book.remove(id) : book.put(id, order);
            for (Probe probe : probes) {
                boolean reaches = probe.buys ? order.price <= probe.price : order.price >= probe.price;
                if (reaches
                        && (order.isBid == probe.buys
                                ? isFill && !probe.ahead.contains(id)
                                : cells[1].matches("[AM]"))) {
                    filled.add(probe.name());
                }
                if (before != null && (before.price != order.price || before.size < order.size)) {
                    probe.ahead.remove(id);
                }
            }
        }
        return filled;
    }

    private static Probe join(Map<Long, Listed> book, long start, boolean buys) {
        LongSummaryStatistics prices = book.values().stream()
                .filter(order -> order.isBid == buys)
                .mapToLong(Listed::price)
                .summaryStatistics();
        long best = buys ? prices.getMax() : prices.getMin();
        Set<Long> ahead = new HashSet<>(book.keySet());
        ahead.removeIf(id -> book.get(id).price != best);
        return new Probe(start, buys, best, ahead);
    }
}
