package dev.fairtick.cli.command;

import dev.fairtick.cli.settings.ExecutionSettings;
import dev.fairtick.cli.settings.FittedMarket;
import dev.fairtick.cli.text.BacktestSummary;
import dev.fairtick.execution.experiment.Curve;
import dev.fairtick.execution.experiment.Impact;
import dev.fairtick.execution.experiment.ImpactPoint;
import dev.fairtick.execution.experiment.Liquidation;
import dev.fairtick.execution.experiment.Provenance;
import dev.fairtick.execution.experiment.StrategyCost;
import dev.fairtick.results.Run;
import dev.fairtick.results.table.ImpactTable;
import dev.fairtick.results.table.LiquidationTable;
import dev.fairtick.settings.OrderSettings;
import dev.fairtick.settings.Settings;
import dev.fairtick.simulation.Tradable;
import dev.fairtick.spark.experiment.ExecutionJob;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs the experiments on trading for a command, and prints their results.
 *
 * @param fitted null if the market is from the settings
 * @param source where the market came from, for the table of runs
 */
record Trading(
        BaseCommand command,
        Settings settings,
        Tradable market,
        @Nullable FittedMarket fitted,
        String source) {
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
        Liquidation.Timing timing = fitted == null
                ? Liquidation.Timing.none(market.symbols().size())
                : fitted.timing(settings, fitted.day().date().plusDays(1));
        Liquidation liquidation = ExecutionSettings.liquidation(
                settings, market, timing, () -> command.cluster().storage());
        if (new OrderSettings(settings).start().isPresent()) {
            command.err()
                    .println("note: the start places vwap's profile and a schedule's clock times. The"
                            + " simulated market is the same at all hours");
        }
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
                        "bps",
                        "passive",
                        "doubt"),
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
                    one.basisPoints(),
                    one.costs().passiveShare(),
                    one.doubt().isPresent() ? "check with backtest" : ""
                }));
        outcome.curves().forEach(this::printCurve);
        command.out().printf("%nThe order is to %s, %s.%n", LiquidationTable.order(liquidation), whereFrom());
        command.out()
                .println("Costs are in price units a share from the opening mid, and then in ticks and basis points.");
        command.out()
                .printf(
                        "Low and high bound the mean cost at 95%%%s. The extra cost is over %s, path by path.%n",
                        fitted != null ? ", with the fit's own error" : "",
                        liquidation.entrants().get(0).name());
        command.out()
                .println("Passive is the share that resting orders got. The table"
                        + " liquidation_schedule says when each trades.");
        BacktestSummary.vwapNote(liquidation.entrants(), liquidation.orders().horizon())
                .ifPresent(command.out()::println);
        printDoubts(liquidation, outcome.costs(), output);
    }

    private void printDoubts(Liquidation liquidation, List<StrategyCost> costs, String output) throws IOException {
        List<String> doubts =
                costs.stream().flatMap(cost -> cost.doubt().stream()).distinct().toList();
        if (!doubts.isEmpty()) {
            command.out().println();
            doubts.forEach(doubt -> command.out().println("Doubt: " + doubt + "."));
            if (fitted != null) {
                command.out().println("  " + BacktestCommand.toCheck(liquidation, fitted.day(), settings, output));
            }
        }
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
                    one.liquidation().orders().quantitiesText(),
                    one.strategy(),
                    one.entrant().riskAversion(),
                    one.cost().mean(),
                    one.cost().low(),
                    one.cost().high(),
                    one.costs().moments().sd(),
                    one.ticks(),
                    one.basisPoints(),
                    one.warnings().isEmpty()
                            ? one.doubt().map(doubt -> "check with backtest").orElse("")
                            : "extrapolated"
                }));
    }

    private void warn(Stream<String> warnings) {
        warnings.distinct().forEach(warning -> command.err().println("warning: " + warning));
    }

    private String whereFrom() {
        return fitted != null
                ? "on the " + (fitted.doubts().isEmpty() ? "" : "suspect ")
                        + market.family(0).name() + " fit of " + fitted.day().date()
                : "in the market of the settings";
    }

    private ExecutionJob job(String name, String output) {
        Run run = Run.start(name, market.family(0).name(), settings.render(), source);
        return ExecutionSettings.job(
                settings, command.cluster(), output, run, fitted == null ? Provenance.SETTINGS : fitted.provenance());
    }
}
