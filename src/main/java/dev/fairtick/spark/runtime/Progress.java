package dev.fairtick.spark.runtime;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;

/** Reports how many of a job's tasks are done, and the time left at the pace so far. */
public final class Progress extends SparkListener implements AutoCloseable {
    private static final String PROPERTY = "fairtick.progress";

    /** Reports come at least this many seconds apart, and further apart as a run goes on. */
    private static final double PAUSE = 3;

    private final Cluster cluster;
    private final String unit;

    private final long startNanos = System.nanoTime();

    /** For each action, by its label, the units that each of its tasks does. */
    private final Map<String, IntUnaryOperator> actions = new HashMap<>();

    private final Map<Integer, IntUnaryOperator> stages = new HashMap<>();
    private long total;
    private double lastReport;
    private long done;
    private boolean closed;

    public Progress(Cluster cluster, int total, String unit) {
        this.cluster = cluster;
        this.total = total;
        this.unit = unit;
        cluster.spark().sparkContext().addSparkListener(this);
    }

    /** Corrects the number of units, for a job that plans as it goes. */
    public synchronized void expect(long units) {
        total = units;
    }

    /** Runs an action, each of whose tasks is one unit. */
    public <T> T count(Supplier<T> action) {
        return count(task -> 1, action);
    }

    /** Runs an action whose last stage does so many units in each task. */
    public <T> T count(IntUnaryOperator unitsOfTask, Supplier<T> action) {
        String label = UUID.randomUUID().toString();
        synchronized (this) {
            actions.put(label, unitsOfTask);
        }
        cluster.context().setLocalProperty(PROPERTY, label);
        try {
            return action.get();
        } finally {
            cluster.context().setLocalProperty(PROPERTY, null);
        }
    }

    @Override
    public synchronized void onStageSubmitted(SparkListenerStageSubmitted stage) {
        IntUnaryOperator units = stage.properties() == null
                ? null
                : actions.get(stage.properties().getProperty(PROPERTY));
        if (units != null) {
            stages.put(stage.stageInfo().stageId(), units);
        }
    }

    @Override
    public synchronized void onTaskEnd(SparkListenerTaskEnd task) {
        IntUnaryOperator units = stages.get(task.stageId());
        if (closed
                || units == null
                || !task.taskType().equals("ResultTask")
                || !task.taskInfo().successful()) {
            return;
        }
        done += units.applyAsInt(task.taskInfo().partitionId());
        double seconds = (System.nanoTime() - startNanos) / 1e9;
        if (done < total && seconds - lastReport >= Math.max(PAUSE, seconds / 10)) {
            lastReport = seconds;
            cluster.log()
                    .accept(done + " of " + total + " " + unit + ", about " + duration(seconds * (total - done) / done)
                            + " left");
        }
    }

    @Override
    public void close() {
        synchronized (this) {
            closed = true;
        }
        cluster.spark().sparkContext().removeSparkListener(this);
    }

    private static String duration(double seconds) {
        if (seconds < 120) {
            return Math.max(1, Math.round(seconds)) + " s";
        }
        return seconds < 7200
                ? Math.round(seconds / 60) + " min"
                : String.format(Locale.ROOT, "%.1f h", seconds / 3600);
    }
}
