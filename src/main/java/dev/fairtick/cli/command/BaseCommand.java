package dev.fairtick.cli.command;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigValueFactory;
import dev.fairtick.cli.text.OutputFormat;
import dev.fairtick.settings.Settings;
import dev.fairtick.settings.SettingsLoader;
import dev.fairtick.spark.runtime.Cluster;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What every command has: its settings, its two streams and Spark. Picocli fills the annotated fields. */
@SuppressWarnings("NullAway.Init")
abstract class BaseCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(
            names = "--config",
            order = 101,
            paramLabel = "FILE",
            description = "A settings file, local or at a Hadoop path; may be repeated. See conf/.")
    private List<String> files = new ArrayList<>();

    @Option(
            names = "--set",
            order = 102,
            paramLabel = "KEY=VALUE",
            description = "One setting; may be repeated. Beats --config.")
    private List<String> assignments = new ArrayList<>();

    @Option(
            names = "--master",
            order = 103,
            paramLabel = "URL",
            description = "A Spark master. Without one, Spark runs embedded.")
    private @Nullable String master;

    private Config flags = ConfigFactory.empty();

    /** Makes a flag, if it was given, the value of a setting. */
    final void flag(String flag, String key, @Nullable Object value) {
        if (value != null) {
            flags = flags.withValue(key, ConfigValueFactory.fromAnyRef(value, flag));
        }
    }

    final Settings settings() {
        return settings(ConfigFactory.empty());
    }

    /** The settings, over a preset in place of the bare defaults. */
    final Settings settings(Config preset) {
        return SettingsLoader.load(preset, files, assignments, flags);
    }

    final Cluster cluster() {
        return cluster(Sessions.Reads.FILES);
    }

    /** As {@link #cluster()}, for a command that may read a table. */
    final Cluster cluster(Sessions.Reads reads) {
        return new Cluster(Sessions.start(master, reads), err()::println);
    }

    /** Prints estimates as a table under these headings, each to four digits. NaN is shown as a blank. */
    final void print(List<String> headings, Stream<@Nullable Object[]> rows) {
        OutputFormat.TABLE.print(
                headings,
                rows.map(row -> Arrays.stream(row)
                                .<@Nullable Object>map(
                                        value -> value instanceof Double number ? shortened(number) : value)
                                .toList())
                        .toList(),
                false,
                out());
    }

    private static @Nullable Double shortened(double number) {
        if (!Double.isFinite(number) || number == Math.rint(number)) {
            return Double.isNaN(number) ? null : number;
        }
        return BigDecimal.valueOf(number).round(new MathContext(4)).doubleValue();
    }

    final PrintWriter out() {
        return spec.commandLine().getOut();
    }

    final PrintWriter err() {
        return spec.commandLine().getErr();
    }
}
