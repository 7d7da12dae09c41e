package dev.fairtick.results.table;

import dev.fairtick.calibration.study.StudyScore;
import java.util.List;

/** The table {@code study}: a row for each experiment, horizon and parameter. */
public final class StudyTable {
    private static final Column<Double> HORIZON = Column.number("horizon");
    private static final Column<Double> TRUTH = Column.number("truth");
    private static final Column<Double> MEAN = Column.number("mean");
    private static final Column<Double> MSE = Column.number("mse");
    private static final Column<Double> COVERAGE = Column.number("coverage");
    private static final Column<Double> PUBLISHED_MSE = Column.number("published_mse");
    private static final Column<Long> REPLICATIONS = Column.count("replications");
    private static final Column<Long> SUSPECT = Column.count("suspect");
    private static final Column<Long> UNFLAGGED_OUTLIERS = Column.count("unflagged_outliers");

    static final List<Column<?>> COLUMNS = List.of(
            Column.EXPERIMENT,
            HORIZON,
            Column.SYMBOL,
            Column.EVENT,
            Column.TERM,
            TRUTH,
            MEAN,
            MSE,
            COVERAGE,
            PUBLISHED_MSE,
            REPLICATIONS,
            SUSPECT,
            UNFLAGGED_OUTLIERS,
            Column.RUN_ID);

    private StudyTable() {}

    public static ResultRow write(String experiment, StudyScore score) {
        return new ResultRow(Table.STUDY)
                .set(Column.EXPERIMENT, experiment)
                .set(HORIZON, score.horizon())
                .set(Column.SYMBOL, score.truth().symbol())
                .set(Column.EVENT, score.truth().event())
                .set(Column.TERM, score.truth().term())
                .set(TRUTH, score.truth().value())
                .set(MEAN, score.mean())
                .set(MSE, score.mse())
                .set(COVERAGE, score.coverage())
                .set(PUBLISHED_MSE, score.publishedMse())
                .set(REPLICATIONS, score.replications())
                .set(SUSPECT, score.suspect())
                .set(UNFLAGGED_OUTLIERS, score.unflaggedOutliers());
    }
}
