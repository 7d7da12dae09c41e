package dev.fairtick.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The paper's two experiments at full size in a small heap, on two cores and one. Run by jobs/benchmark execution. */
public final class ExecutionBenchmark {
    private static final String SUBMIT =
            "submit --master local[%d] -- %s --config ROOT/conf/experiments/%s.conf --output results-%1$d %s";

    private ExecutionBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Launcher launcher = new Launcher(Path.of(arguments[0]), Launcher.ROOT, Map.of("JDK_JAVA_OPTIONS", "-Xmx600m"));
        for (List<String> command : List.of(List.of("impact", "impact"), List.of("liquidate", "liquidation"))) {
            double[] seconds = new double[3];
            Set<String> outputs = new LinkedHashSet<>();
            for (int cores = 2; cores >= 1; cores--) {
                long start = System.nanoTime();
                outputs.add(launcher.done(SUBMIT.formatted(cores, command.get(0), command.get(1), ""))
                        .out());
                seconds[cores] = (System.nanoTime() - start) / 1e9;
            }
            outputs.forEach(System.out::print);
            System.out.printf(
                    "%.0f s on two cores and %.0f s on one: %.2f times as fast, with %s results%n%n",
                    seconds[2], seconds[1], seconds[1] / seconds[2], outputs.size() == 1 ? "the same" : "DIFFERENT");
        }
    }
}
