package dev.fairtick.calibration.liquidity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.fairtick.Slow;
import dev.fairtick.book.Window;
import dev.fairtick.execution.day.UsualDay;
import dev.fairtick.model.Correlations;
import dev.fairtick.model.Finding;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;

class PooledDayTest {
    private static final LocalDate FIRST = LocalDate.of(2024, 1, 1);
    private static final List<String> SYMBOLS = List.of("A", "B", "C");

    /** In price units a share. The stocks differ a hundredfold in their sizes. */
    private static final RealMatrix KYLE = MatrixUtils.createRealMatrix(
            new double[][] {{2e-6, 1e-7, 1.5e-6}, {1e-7, 5e-8, -5e-8}, {1.5e-6, -5e-8, 1e-5}});

    private static final RealMatrix FLOWS =
            MatrixUtils.createRealMatrix(new double[][] {{5e3, 0, 0}, {4e4, 1e5, 0}, {3e2, 2e2, 2e3}});

    /** In Kyle's model the moves that trading does not explain are correlated as those that it does are. */
    @Test
    void aKnownKyleMatrixIsRecoveredWithHonestErrors() {
        List<KyleMatrix> found = IntStream.range(0, 200)
                .mapToObj(seed -> KyleMatrix.of(market(KYLE, FLOWS, SYMBOLS, 5, new Random(seed)), SYMBOLS)
                        .orElseThrow())
                .toList();

        for (int n = 0; n < 9; n++) {
            int i = n / 3;
            int j = n % 3;
            double[] scores = found.stream()
                    .map(matrix -> matrix.between(i, j))
                    .mapToDouble(entry -> (entry.value() - KYLE.getEntry(i, j)) / entry.stdError())
                    .toArray();
            assertThat(StatUtils.mean(scores)).isCloseTo(0, within(0.3));
            assertThat(Math.sqrt(StatUtils.variance(scores))).isCloseTo(1, within(0.2));
            assertThat(found.get(0).between(i, j).stdError())
                    .isLessThan(0.15 * Math.sqrt(KYLE.getEntry(i, i) * KYLE.getEntry(j, j)));
        }
    }

    @Slow
    @Test
    void bothMatricesStaySoundWithMoreStocksThanMinutes() {
        List<String> symbols = IntStream.range(0, 500).mapToObj(n -> "S" + n).toList();
        RealMatrix kyle = MatrixUtils.createRealMatrix(500, 500)
                .scalarAdd(1e-8)
                .add(MatrixUtils.createRealIdentityMatrix(500).scalarMultiply(1e-6));
        RecentDays day =
                market(kyle, MatrixUtils.createRealIdentityMatrix(500).scalarMultiply(1e4), symbols, 1, new Random(1));

        KyleMatrix found = KyleMatrix.of(day, symbols).orElseThrow();
        RealisedCorrelations risk = new RealisedCorrelations(day, symbols);

        RealMatrix estimate = MatrixUtils.createRealMatrix(IntStream.range(0, 500)
                .mapToObj(i -> IntStream.range(0, 500)
                        .mapToDouble(j -> found.between(i, j).value())
                        .toArray())
                .toArray(double[][]::new));
        double[] eigenvalues = new EigenDecompositionSymmetric(estimate).getEigenvalues();
        assertThat(StatUtils.min(eigenvalues)).as("the truth is 1e-6").isBetween(3e-7, 1e-6);
        assertThat(StatUtils.max(eigenvalues)).as("the truth is 6e-6").isBetween(3e-6, 9e-6);
        assertThat(new Correlations(500, (i, j) -> risk.between(symbols.get(i), symbols.get(j))).isPositiveDefinite())
                .isTrue();
    }

    @Test
    void aWildDayANewListingAndACopyLeaveTheFiguresSound() {
        RecentDays recent = market(KYLE, FLOWS, SYMBOLS, 25, new Random(1));
        RealMatrix root = KYLE.multiply(FLOWS);
        double truth = root.getRowVector(0).cosine(root.getRowVector(2));
        recent.days().values().forEach(day -> day.put("COPY", day.get("A")));
        recent.days().tailMap(FIRST.plusDays(21)).values().forEach(day -> day.put("NEW", day.get("C")));
        Minutes still = recent.days().get(FIRST.plusDays(9)).get("A").minutes();
        float[] jump = new float[390];
        jump[7] = 1000;
        recent.days()
                .get(FIRST.plusDays(9))
                .put(
                        "A",
                        liquidity(
                                9,
                                1e9,
                                0.9,
                                new Minutes(still.start(), jump, still.flows(), still.spreads()),
                                List.of()));
        recent.days().get(FIRST.plusDays(10)).put("A", liquidity(10, 1, 0.9, still, List.of(Finding.unnamed("bad"))));
        List<String> all = List.of("A", "B", "C", "COPY", "NEW");

        RealisedCorrelations found = new RealisedCorrelations(recent, all);

        assertThat(recent.usual("A"))
                .extracting(UsualDay::days, UsualDay::volume, UsualDay::volatility, UsualDay::isSuspect)
                .containsExactly(19, 1e6, 0.01, false);
        assertThat(found.between("A", "C")).isCloseTo(truth, within(0.06));
        assertThat(found.between("A", "NEW")).isCloseTo(truth, within(0.08));
        assertThat(found.days("A", "NEW")).isEqualTo(4);
        assertThat(new Correlations(5, (i, j) -> found.between(all.get(i), all.get(j))).isPositiveDefinite())
                .isTrue();
        assertThat(KyleMatrix.of(recent, all).orElseThrow().between(0, 3).stdError())
                .isFinite();
    }

    @Test
    void daysBeforeASplitDoNotCount() {
        RecentDays recent = market(KYLE, FLOWS, SYMBOLS, 5, new Random(1));
        Liquidity split = liquidity(4, 2e6, 0.01, Minutes.NONE, List.of());
        recent.days()
                .lastEntry()
                .getValue()
                .put(
                        "A",
                        new Liquidity(
                                split.session(),
                                split.zone(),
                                0.01,
                                25,
                                split.whole(),
                                null,
                                List.of(),
                                Minutes.NONE,
                                List.of()));

        assertThat(Stream.of("A", "B").map(recent::usual))
                .extracting(UsualDay::days, UsualDay::volume)
                .containsExactly(tuple(1, 2e6), tuple(5, 1e6));
    }

    /** Minutes with heavy tails, and a fifth of their variance from trading. Takes a root of the flows' covariance. */
    private static RecentDays market(RealMatrix kyle, RealMatrix root, List<String> symbols, int days, Random random) {
        NavigableMap<LocalDate, Map<String, Liquidity>> all = new TreeMap<>();
        int size = symbols.size();
        Supplier<RealVector> draw = () -> root.operate(MatrixUtils.createRealVector(
                DoubleStream.generate(random::nextGaussian).limit(size).toArray()));
        for (int day = 0; day < days; day++) {
            float[][] moves = new float[size][390];
            float[][] flows = new float[size][390];
            for (int minute = 0; minute < 390; minute++) {
                double swell = Math.exp(0.3 * random.nextGaussian());
                RealVector flow = draw.get().mapMultiply(swell);
                RealVector move = kyle.operate(flow.add(draw.get().mapMultiply(2 * swell)));
                for (int i = 0; i < size; i++) {
                    moves[i][minute] = (float) move.getEntry(i);
                    flows[i][minute] = (float) flow.getEntry(i);
                }
            }
            Map<String, Liquidity> stocks = new HashMap<>();
            for (int i = 0; i < size; i++) {
                stocks.put(
                        symbols.get(i),
                        liquidity(
                                day,
                                1e6,
                                0.01,
                                new Minutes(day * 86_400_000_000_000L, moves[i], flows[i], new float[0]),
                                List.of()));
            }
            all.put(FIRST.plusDays(day), stocks);
        }
        return new RecentDays(all);
    }

    private static Liquidity liquidity(
            int day, double volume, double volatility, Minutes minutes, List<Finding> findings) {
        Window session = Window.parse("09:30-16:00");
        return new Liquidity(
                session,
                ZoneOffset.UTC,
                0.01,
                50,
                new Liquidity.Interval(
                        session.on(FIRST.plusDays(day), ZoneOffset.UTC), 23_400, volume, volatility, 0.01, 100),
                null,
                List.of(),
                minutes,
                findings);
    }
}
