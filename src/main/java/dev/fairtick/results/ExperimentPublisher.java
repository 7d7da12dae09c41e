package dev.fairtick.results;

import dev.fairtick.calibration.study.StudyScore;
import dev.fairtick.execution.ImpactPoint;
import dev.fairtick.execution.StrategyCost;
import dev.fairtick.results.table.Column;
import dev.fairtick.results.table.ImpactTable;
import dev.fairtick.results.table.LiquidationTable;
import dev.fairtick.results.table.ResultRow;
import dev.fairtick.results.table.StudyTable;
import dev.fairtick.results.table.Table;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Publishes the results of a study or of an experiment on trading, and ends its run. The rows replace those of any
 * earlier run under the same name.
 */
public record ExperimentPublisher(Results results, Run run, String name) {
    public void study(List<StudyScore> scores) throws IOException {
        publish("study", Map.of(Table.STUDY, scores.stream().map(score -> StudyTable.write(name, score))));
    }

    public void impact(List<ImpactPoint> points) throws IOException {
        publish("impact", Map.of(Table.IMPACT, points.stream().map(point -> ImpactTable.write(name, point))));
    }

    public void liquidation(List<StrategyCost> costs) throws IOException {
        publish(
                "liquidation",
                Map.of(
                        Table.LIQUIDATION,
                        costs.stream().map(cost -> LiquidationTable.write(name, cost)),
                        Table.LIQUIDATION_HISTOGRAM,
                        costs.stream().flatMap(cost -> LiquidationTable.writeHistogram(name, cost))));
    }

    private void publish(String kind, Map<Table, Stream<ResultRow>> tables) throws IOException {
        results.update(locked -> {
            Publication publication = new Publication(locked);
            for (Map.Entry<Table, Stream<ResultRow>> table : tables.entrySet()) {
                publication.supersede(
                        new Results.File(table.getKey(), run.model(), run.date(), kind + "-" + name),
                        table.getValue()
                                .map(row -> row.set(Column.RUN_ID, run.id()))
                                .toList());
            }
            publication.commit();
        });
        run.end(results);
    }
}
