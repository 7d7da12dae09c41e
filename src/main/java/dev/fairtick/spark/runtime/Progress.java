package dev.fairtick.spark.runtime;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;

/** Reports how many of a job's tasks are done, and the time left at the pace so far. */
public final class Progress extends SparkListener implements AutoCloseable {
    private static final String PROPERTY = "fairtick.progress";

    /** Reports come at least this many seconds apart, and further apart as a run goes on. */
    private static final double PAUSE = 3;

    private final String id = UUID.randomUUID().toString();
    private final Cluster cluster;
    private final String unit;
    private final int total;
    private final long startNanos = System.nanoTime();
    private final Set<Integer> stages = new HashSet<>();
    private double lastReport;
    private int done;
    private boolean closed;

    public Progress(Cluster cluster, int total, String unit) {
        this.cluster = cluster;
        this.total = total;
        this.unit = unit;
        cluster.spark().sparkContext().addSparkListener(this);
    }

    /** Runs an action of one stage, whose tasks count as units. */
    public <T> T count(Supplier<T> action) {
        cluster.context().setLocalProperty(PROPERTY, id);
        try {
            return action.get();
        } finally {
            cluster.context().setLocalProperty(PROPERTY, null);
        }
    }

    @Override
    public synchronized void onStageSubmitted(SparkListenerStageSubmitted stage) {
        if (stage.properties() != null && id.equals(stage.properties().getProperty(PROPERTY))) {
            stages.add(stage.stageInfo().stageId());
        }
    }

    @Override
    public synchronized void onTaskEnd(SparkListenerTaskEnd task) {
        if (closed || !stages.contains(task.stageId()) || !task.taskInfo().successful()) {
            return;
        }
        done++;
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
