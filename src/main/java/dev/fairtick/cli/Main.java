package dev.fairtick.cli;

import dev.fairtick.BadInputException;
import dev.fairtick.Causes;
import dev.fairtick.cli.command.BacktestCommand;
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
import dev.fairtick.cli.command.SummaryCommand;
import dev.fairtick.results.Run;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The entry point of the jar. */
@Command(
        name = "fairtick",
        description = "Turns quotes into fair prices, correlations and the cost of trading.",
        footer = """

        Start here:
          jobs/fairtick demo --output demo
          jobs/fairtick summary --results demo/results

        Each command's --help has examples and its main settings. docs/tutorial.md goes through them in order.""",
        sortOptions = false,
        usageHelpWidth = 110,
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        subcommands = {
            DemoCommand.class,
            IngestCommand.class,
            CalibrateCommand.class,
            SummaryCommand.class,
            SqlCommand.class,
            ReportCommand.class,
            SimulateCommand.class,
            StudyCommand.class,
            ImpactCommand.class,
            LiquidateCommand.class,
            BacktestCommand.class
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
                .setParameterExceptionHandler(
                        (error, given) -> report(err, ExitCode.BAD_INPUT, UsageErrors.explain(error, given)))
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

        return BadInputException.among(error)
                .map(cause -> report(err, ExitCode.BAD_INPUT, String.valueOf(cause.getMessage())))
                .orElseGet(() -> report(
                        err,
                        ExitCode.FAILED,
                        Causes.describe(error) + " (set " + Sessions.LOG_VARIABLE + "=warn for the details)"));
    }

    private static int report(PrintWriter err, int code, String message) {
        err.println("fairtick: " + message.replaceAll("\\s*\\p{Cntrl}+\\s*", " "));
        return code;
    }
}
