package dev.fairtick.results;

import dev.fairtick.execution.experiment.Curve;
import dev.fairtick.execution.experiment.Impact;
import dev.fairtick.execution.experiment.ImpactPoint;
import dev.fairtick.execution.experiment.Liquidation;
import dev.fairtick.execution.experiment.Provenance;
import dev.fairtick.execution.experiment.StrategyCost;
import dev.fairtick.results.table.ImpactTable;
import dev.fairtick.results.table.LiquidationTable;
import dev.fairtick.results.table.ResultRow;
import dev.fairtick.results.table.Table;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Publishes the results of an experiment on trading, each row with the order and the fit that it is of. */
public record TradePublisher(ExperimentPublisher publisher, Provenance provenance) {
    private static final String IMPACT = "impact";
    private static final String LIQUIDATION = "liquidation";

    public void impact(List<ImpactPoint> points) throws IOException {
        publisher.publish(
                IMPACT,
                Map.of(
                        Table.IMPACT,
                        points.stream().map(point -> ImpactTable.write(publisher.name(), point, provenance))));
    }

    public void liquidation(List<StrategyCost> costs, Map<Curve.Kind, List<StrategyCost>> curves) throws IOException {
        String name = publisher.name();
        publisher.publish(
                LIQUIDATION,
                Map.of(
                        Table.LIQUIDATION,
                        costs.stream().map(cost -> LiquidationTable.write(name, cost, provenance)),
                        Table.LIQUIDATION_HISTOGRAM,
                        costs.stream().flatMap(cost -> LiquidationTable.writeHistogram(name, cost)),
                        Table.LIQUIDATION_SCHEDULE,
                        costs.stream().flatMap(cost -> LiquidationTable.writeSchedule(name, cost)),
                        Table.LIQUIDATION_CURVES,
                        curves.entrySet().stream()
                                .flatMap(curve -> curve.getValue().stream()
                                        .map(cost ->
                                                LiquidationTable.writeCurve(name, curve.getKey(), cost, provenance)))));
    }

    /** A note if the rows under this name are of another order. */
    public Optional<String> replacement(Impact impact) throws IOException {
        List<ResultRow> stored = publisher.stored(IMPACT, Table.IMPACT);
        return stored.isEmpty() ? Optional.empty() : note(ImpactTable.order(stored), ImpactTable.order(impact));
    }

    public Optional<String> replacement(Liquidation liquidation) throws IOException {
        return publisher.stored(LIQUIDATION, Table.LIQUIDATION).stream()
                .findFirst()
                .flatMap(row -> note(LiquidationTable.order(row), LiquidationTable.order(liquidation)));
    }

    private Optional<String> note(String before, String now) {
        return before.equals(now)
                ? Optional.empty()
                : Optional.of("note: this run replaces the experiment " + publisher.name() + ", which was of " + before
                        + ": name each with --experiment to keep both");
    }
}
