package dev.fairtick.cli.command;

import dev.fairtick.cli.settings.ExecutionSettings;
import dev.fairtick.execution.Curve;
import dev.fairtick.execution.Impact;
import dev.fairtick.execution.ImpactPoint;
import dev.fairtick.execution.Liquidation;
import dev.fairtick.execution.Provenance;
import dev.fairtick.execution.StrategyCost;
import dev.fairtick.results.Run;
import dev.fairtick.results.table.ImpactTable;
import dev.fairtick.results.table.LiquidationTable;
import dev.fairtick.settings.Settings;
import dev.fairtick.simulation.Tradable;
import dev.fairtick.spark.experiment.ExecutionJob;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs the experiments on trading for a command, and prints their results.
 *
 * @param source where the market came from, for the table of runs
 */
record Trading(BaseCommand command, Settings settings, Tradable market, Provenance provenance, String source) {
    /** The table has every instant of an impact; so many intervals of them are printed. */
    private static final int PRINTED = 8;

    void impact(String output) throws IOException {
        Impact impact = ExecutionSettings.impact(settings, market);
        List<ImpactPoint> points = job("impact", output).impact(impact, command.err()::println);
        warn(points.stream().flatMap(point -> point.warnings().stream()));
        int last = impact.times().size() - 1;
        Set<Double> printed = IntStream.rangeClosed(0, PRINTED)
                .mapToObj(n -> impact.times().get(n * last / PRINTED))
                .collect(Collectors.toSet());
        command.print(
                List.of(
                        "symbol",
                        "size",
                        "time",
                        "mean_impact",
                        "std_error",
                        "half_life",
                        "low",
                        "high",
                        "price",
                        "bps"),
                points.stream().filter(point -> printed.contains(point.time())).map(point -> new Object[] {
                    point.symbol(),
                    point.size(),
                    point.time(),
                    point.ticks().mean(),
                    point.ticks().stdError(),
                    point.halfLife(),
                    point.ticks().low(),
                    point.ticks().high(),
                    point.priceUnits(),
                    point.basisPoints()
                }));
        command.out().printf("%nThe order is to %s, %s.%n", ImpactTable.order(impact), whereFrom());
        command.out().println("Impact is in ticks, with its 95% interval, and then in price units and basis points.");
        command.out().println("Times are in seconds. The table impact has every instant.");
    }

    void liquidate(String output) throws IOException {
        Liquidation liquidation = ExecutionSettings.liquidation(
                settings, market, () -> command.cluster().storage());
        List<Curve> curves = ExecutionSettings.curves(settings, liquidation);
        ExecutionJob.Outcome outcome =
                job("liquidate", output).liquidation(liquidation, curves, command.err()::println);
        warn(outcome.costs().stream().flatMap(cost -> cost.warnings().stream()));
        command.print(
                List.of(
                        "strategy",
                        "correlation",
                        "mean_cost",
                        "mean_cost_std_error",
                        "sd_cost",
                        "expected_shortfall",
                        "extra_cost",
                        "extra_cost_std_error",
                        "low",
                        "high",
                        "ticks",
                        "bps"),
                outcome.costs().stream().map(one -> new Object[] {
                    one.strategy(),
                    one.correlation(),
                    one.cost().mean(),
                    one.cost().stdError(),
                    one.costs().moments().sd(),
                    one.expectedShortfall(),
                    one.extra().mean(),
                    one.extra().stdError(),
                    one.cost().low(),
                    one.cost().high(),
                    one.ticks(),
                    one.basisPoints()
                }));
        outcome.curves().forEach(this::printCurve);
        command.out().printf("%nThe order is to %s, %s.%n", LiquidationTable.order(liquidation), whereFrom());
        command.out()
                .println("Costs are in price units a share from the opening mid, and then in ticks and basis points.");
        command.out()
                .printf(
                        "Low and high bound the mean cost at 95%%%s. The extra cost is over %s, path by path.%n",
                        provenance.isFit() ? ", with the fit's own error" : "",
                        liquidation.entrants().get(0).name());
        if (outcome.costs().stream().anyMatch(one -> one.cost().high() < 0)) {
            command.out()
                    .println("A negative cost comes of timing the simulated book, which"
                            + " is easier than timing a real one.");
        }
        command.out().println("The table liquidation_schedule says when each strategy trades.");
    }

    private void printCurve(Curve.Kind kind, List<StrategyCost> points) {
        command.out().printf("%n%s%n", kind == Curve.Kind.SIZE ? "Cost against size:" : "Mean against risk:");
        command.print(
                List.of(
                        "quantities",
                        "strategy",
                        "risk_aversion",
                        "mean_cost",
                        "low",
                        "high",
                        "sd_cost",
                        "ticks",
                        "bps",
                        "warning"),
                points.stream().map(one -> new Object[] {
                    one.liquidation().orders().quantities().stream()
                            .map(String::valueOf)
                            .collect(Collectors.joining(",")),
                    one.strategy(),
                    one.entrant().riskAversion(),
                    one.cost().mean(),
                    one.cost().low(),
                    one.cost().high(),
                    one.costs().moments().sd(),
                    one.ticks(),
                    one.basisPoints(),
                    one.warnings().isEmpty() ? "" : "extrapolated"
                }));
    }

    private void warn(Stream<String> warnings) {
        warnings.distinct().forEach(warning -> command.err().println("warning: " + warning));
    }

    private String whereFrom() {
        return provenance.isFit()
                ? "on the " + (provenance.doubts().isEmpty() ? "" : "suspect ")
                        + market.family(0).name() + " fit of " + provenance.fitDate()
                : "in the market of the settings";
    }

    private ExecutionJob job(String name, String output) {
        Run run = Run.start(name, market.family(0).name(), settings.render(), source);
        return ExecutionSettings.job(settings, command.cluster(), output, run, provenance);
    }
}
