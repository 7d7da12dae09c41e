package dev.fairtick.results.table;

import dev.fairtick.results.Run;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The table {@code runs}: a row for each run of a command that writes results. */
public final class RunsTable {
    private static final Column<String> COMMAND = Column.text("command");
    private static final Column<String> VERSION = Column.text("version");
    private static final Column<String> SETTINGS = Column.text("settings");
    private static final Column<String> INPUTS = Column.text("inputs");
    private static final Column<Long> STARTED_AT = Column.timestamp("started_at");
    private static final Column<Long> ENDED_AT = Column.timestamp("ended_at");

    private RunsTable() {}

    /** The row has no end until the run has one, which tells a run that died. */
    public static ResultRow write(Run run, @Nullable Instant ended) {
        return new ResultRow(Table.RUNS)
                .set(Column.RUN_ID, run.id())
                .set(COMMAND, run.command())
                .set(VERSION, Run.VERSION)
                .set(SETTINGS, run.settings())
                .set(INPUTS, run.inputs())
                .set(STARTED_AT, micros(run.started()))
                .set(ENDED_AT, ended == null ? null : Long.valueOf(micros(ended)));
    }

    private static long micros(Instant instant) {
        return Duration.between(Instant.EPOCH, instant).toNanos() / 1000;
    }

    public static String inputs(ResultRow row) {
        return row.text(INPUTS);
    }

    public static boolean isUnfinishedCalibration(ResultRow row) {
        return row.text(COMMAND).equals("calibrate") && row.get(ENDED_AT) == null;
    }
}
