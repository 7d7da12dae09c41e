package dev.fairtick.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;

/** A command that has run in this JVM, and what it printed. */
public record Invocation(int code, String out, String err) {
    /** The demo's two stocks, for one day of twenty minutes. */
    public static final String SHORT_DAY =
            "--config conf/models/two-stocks.conf --set simulation.days=1 --set window=10:00-10:20";

    /**
     * Runs a command line whose words are split at spaces, and in which each {@code %s} is the next argument, whole.
     */
    public static Invocation of(String line, Object... arguments) {
        Iterator<Object> next = List.of(arguments).iterator();
        String[] words = Arrays.stream(line.split(" +"))
                .map(word -> word.equals("%s") ? next.next().toString() : word)
                .toArray(String[]::new);
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int code = Main.run(words, new PrintWriter(out), new PrintWriter(err));
        return new Invocation(code, out.toString(), err.toString());
    }

    /** Runs a command that must succeed. */
    public static Invocation done(String line, Object... arguments) {
        Invocation outcome = of(line, arguments);
        assertThat(outcome.code()).as(outcome.err()).isZero();
        return outcome;
    }

    public void assertRefused(String... parts) {
        assertThat(code).as(err).isEqualTo(2);
        assertThat(err.lines())
                .singleElement()
                .asString()
                .startsWith("fairtick: ")
                .contains(parts)
                .doesNotContain("Exception");
        assertThat(out).isEmpty();
    }
}
