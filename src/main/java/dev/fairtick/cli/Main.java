package dev.fairtick.cli;

import dev.fairtick.BadInputException;
import dev.fairtick.Causes;
import dev.fairtick.cli.command.CalibrateCommand;
import dev.fairtick.cli.command.DemoCommand;
import dev.fairtick.cli.command.ExitCode;
import dev.fairtick.cli.command.ImpactCommand;
import dev.fairtick.cli.command.IngestCommand;
import dev.fairtick.cli.command.LiquidateCommand;
import dev.fairtick.cli.command.ReportCommand;
import dev.fairtick.cli.command.Sessions;
import dev.fairtick.cli.command.SimulateCommand;
import dev.fairtick.cli.command.SqlCommand;
import dev.fairtick.cli.command.StudyCommand;
import dev.fairtick.results.Run;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The entry point of the jar. */
@Command(
        name = "fairtick",
        description = "Fits efficient-price models of order flow to tick data.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        subcommands = {
            DemoCommand.class,
            IngestCommand.class,
            CalibrateCommand.class,
            SqlCommand.class,
            ReportCommand.class,
            SimulateCommand.class,
            StudyCommand.class,
            ImpactCommand.class,
            LiquidateCommand.class
        })
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        PrintWriter out = new PrintWriter(new FileOutputStream(FileDescriptor.out), false, StandardCharsets.UTF_8);
        PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        int code = run(arguments, out, err);
        Sessions.stop();
        // A cluster manager takes any call of exit from a driver for a failure, so success just returns.
        if (code != ExitCode.DONE) {
            System.exit(code);
        }
    }

    /** Runs a command, and returns its exit code. Spark is left running. */
    static int run(String[] arguments, PrintWriter out, PrintWriter err) {
        CommandLine line = new CommandLine(new Main())
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((error, given) -> {
                    String command = error.getCommandLine().getCommandSpec().qualifiedName();
                    return report(err, ExitCode.BAD_INPUT, error.getMessage() + ": see " + command + " --help");
                })
                .setExecutionExceptionHandler((error, command, parsed) -> report(err, error));
        line.getCommandSpec().version("fairtick " + Run.VERSION);
        int code = line.execute(arguments);
        return out.checkError() && code == ExitCode.DONE
                ? report(err, ExitCode.FAILED, "standard output was closed or is full")
                : code;
    }

    /** An error from a task arrives wrapped in several of Spark's, so the causes are searched. */
    private static int report(PrintWriter err, Exception error) {
        if (System.getenv(Sessions.LOG_VARIABLE) != null) {
            error.printStackTrace(err);
        }
        List<Throwable> causes = Causes.of(error).toList();
        return BadInputException.among(error)
                .map(cause -> report(err, ExitCode.BAD_INPUT, String.valueOf(cause.getMessage())))
                .orElseGet(() -> report(
                        err,
                        ExitCode.FAILED,
                        causes.get(causes.size() - 1)
                                        .toString()
                                        .lines()
                                        .findFirst()
                                        .orElse("") + " (set " + Sessions.LOG_VARIABLE + "=warn for the details)"));
    }

    private static int report(PrintWriter err, int code, String message) {
        err.println("fairtick: " + message.replaceAll("\\s*\\p{Cntrl}+\\s*", " "));
        return code;
    }
}
