package dev.fairtick.results.table;

import dev.fairtick.calibration.study.StudyPath;
import dev.fairtick.calibration.study.StudyScore;

/** The table {@code study}, with a row for each experiment, horizon and parameter, and one of its paths. */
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

    private static final Column<Double> EFFICIENT_PRICE = Column.number("efficient_price");
    private static final Column<Double> REFERENCE_PRICE = Column.number("reference_price");

    private StudyTable() {}

    public static ResultRow write(String experiment, StudyPath.Point point) {
        return new ResultRow(Table.STUDY_PATH)
                .set(Column.EXPERIMENT, experiment)
                .set(Column.SYMBOL, point.symbol())
                .set(Column.TIME, point.time())
                .set(EFFICIENT_PRICE, point.efficientPrice())
                .set(REFERENCE_PRICE, point.referencePrice());
    }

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
