package dev.fairtick.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * Runs the scripts in jobs/ as processes of their own, from a working folder.
 *
 * @param home the checkout, or an unpacked archive
 */
public record Launcher(Path folder, Path home, Map<String, String> environment) {
    /** The checkout, which is where tests and benchmarks start. */
    public static final Path ROOT = Path.of("").toAbsolutePath();

    private static final int TIMEOUT_MINUTES = 30;

    /** A script that is running, and the files that it prints to. */
    public record Started(Process process, Path out, Path err) {
        public Invocation await() throws IOException, InterruptedException {
            if (!process.waitFor(TIMEOUT_MINUTES, TimeUnit.MINUTES)) {
                process.destroy();
                throw new IllegalStateException("the command did not end: " + Files.readString(err));
            }
            return new Invocation(process.exitValue(), Files.readString(out), Files.readString(err));
        }
    }

    public Launcher(Path folder) {
        this(folder, ROOT, Map.of());
    }

    /** Starts a line whose words are split at spaces. The first is the script, and ROOT stands for the home. */
    public Started start(String line) throws IOException {
        List<String> words = Arrays.stream(("ROOT/jobs/" + line).split(" +"))
                .map(word -> word.replace("ROOT", home.toString()))
                .toList();
        Path out = Files.createTempFile(folder, "out", ".txt");
        Path err = Files.createTempFile(folder, "err", ".txt");
        ProcessBuilder builder = new ProcessBuilder(words)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
        builder.environment().putAll(environment);
        return new Started(builder.start(), out, err);
    }

    public Invocation run(String line) throws IOException, InterruptedException {
        return start(line).await();
    }

    public Invocation done(String line) throws IOException, InterruptedException {
        Invocation outcome = run(line);
        assertThat(outcome.code()).as(outcome.err()).isZero();
        return outcome;
    }

    /** Runs a line, prints what it says, and returns the seconds that the whole process took. */
    public double timed(String line) throws IOException, InterruptedException {
        long start = System.nanoTime();
        String out = done(line).out();
        double seconds = (System.nanoTime() - start) / 1e9;
        System.out.printf("  %.1f s: %s%n", seconds, out.split("\n\n")[0].replace('\n', ' '));
        return seconds;
    }
}
