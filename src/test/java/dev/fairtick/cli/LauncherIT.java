package dev.fairtick.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fairtick.DuckDb;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar, through the launcher and the real SparkSubmit. */
class LauncherIT {
    private static final String WINDOW = " --set window=10:00-10:30";

    @TempDir
    private Path folder;

    @Test
    void twoCoresOneCoreAndSeparateExecutorsGiveTheSameTables() throws IOException, InterruptedException {
        Launcher launcher = new Launcher(folder);
        Outcome demo = launcher.done("fairtick demo --output ." + WINDOW);
        launcher.done("fairtick calibrate --master local[1] --input lake --output one" + WINDOW);
        launcher.done("submit --master local-cluster[2,1,1024] --executor-memory 1g"
                + " -- calibrate --input lake --output cluster" + WINDOW);

        assertThat(demo.out().lines().filter(line -> line.startsWith("2024-")))
                .hasSize(27)
                .allSatisfy(line -> {
                    double[] numbers = Arrays.stream(line.split(" +"))
                            .skip(3)
                            .mapToDouble(Double::parseDouble)
                            .toArray();
                    assertThat(numbers[1]).isCloseTo(numbers[0], within(4 * numbers[2]));
                });
        assertThat(DuckDb.numbers(folder.resolve("results")))
                .hasSize(33)
                .isEqualTo(DuckDb.numbers(folder.resolve("one")))
                .isEqualTo(DuckDb.numbers(folder.resolve("cluster")));
    }

    @Test
    void badInputGetsOneLineAndNothingElse() throws IOException, InterruptedException {
        new Launcher(folder)
                .run("fairtick calibrate --input nowhere --output results")
                .assertRefused("nowhere");
    }
}
