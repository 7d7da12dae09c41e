package dev.fairtick.cli.command;

import dev.fairtick.estimation.Status;
import dev.fairtick.lake.WrittenDay;
import dev.fairtick.spark.calibrate.CalibrationSummary;
import dev.fairtick.spark.ingest.IngestJob;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the commands say when they are done. */
final class Summaries {
    private static final int MAX_WARNINGS = 20;

    private Summaries() {}

    static String written(List<WrittenDay> days, String lake) {
        return String.format(
                Locale.ROOT,
                "Wrote %,d quotes of %s to %s: %s, %s to %s.",
                days.stream().mapToLong(WrittenDay::quotes).sum(),
                count(days.size(), "stock-day"),
                lake,
                count(days.stream().map(WrittenDay::symbol).distinct().count(), "symbol"),
                days.stream()
                        .map(WrittenDay::date)
                        .min(Comparator.naturalOrder())
                        .orElseThrow(),
                days.stream()
                        .map(WrittenDay::date)
                        .max(Comparator.naturalOrder())
                        .orElseThrow());
    }

    static List<String> ingest(IngestJob.Outcome outcome, String lake) {
        List<String> lines = new ArrayList<>();
        if (!outcome.written().isEmpty()) {
            lines.add(written(outcome.written(), lake));
        }
        if (outcome.unchanged() > 0) {
            lines.add(count(outcome.unchanged(), "stock-day") + " already in " + lake
                    + ", quote for quote, and left alone.");
        }
        if (lines.isEmpty()) {
            lines.add("There are no quotes in the input, as on a holiday: nothing to write.");
        }
        lines.addAll(outcome.readings());
        return lines;
    }

    static List<String> warnings(IngestJob.Outcome outcome) {
        return atMost(
                outcome.warnings().stream().map(line -> "warning: " + line).toList(),
                "ingest fewer files at once to see them");
    }

    static List<String> calibration(CalibrationSummary summary) {
        List<String> lines = new ArrayList<>();
        tally(summary.counts(CalibrationSummary.Kind.STOCK_DAY), "stock-day").ifPresent(lines::add);
        tally(summary.counts(CalibrationSummary.Kind.JOINT_STOCK_DAY), "jointly fitted stock-day")
                .ifPresent(lines::add);
        tally(summary.counts(CalibrationSummary.Kind.CORRELATION), "correlation")
                .ifPresent(lines::add);
        if (summary.stockDaysReviewedAgain() > 0) {
            lines.add("Redid the diagnostics of " + count(summary.stockDaysReviewedAgain(), "stock-day")
                    + ", as an earlier day had changed.");
        }
        if (summary.stockDaysUpToDate() > 0) {
            String what = summary.daysCalibrated() == 0
                    ? count(summary.daysUpToDate(), "day")
                    : count(summary.stockDaysUpToDate(), "stock-day");
            lines.add(what + " already up to date; --force fits again.");
        } else if (summary.daysCalibrated() == 0) {
            lines.add("There are no ticks on the dates asked for, as on a holiday: nothing to fit.");
        }

        return lines;
    }

    static String dryRun(long stockDays) {
        return count(stockDays, "stock-day") + " would be fitted. Nothing was written.";
    }

    static int exitCode(CalibrationSummary summary) {
        return summary.hasFailures() ? ExitCode.SOME_FAILED : ExitCode.DONE;
    }

    private static List<String> atMost(List<String> lines, String where) {
        return lines.size() <= MAX_WARNINGS
                ? lines
                : Stream.concat(
                                lines.stream().limit(MAX_WARNINGS),
                                Stream.of("and " + (lines.size() - MAX_WARNINGS) + " more: " + where))
                        .toList();
    }

    private static Optional<String> tally(Map<Status, Long> counts, String noun) {
        long total = counts.values().stream().mapToLong(Long::longValue).sum();
        String byStatus = counts.entrySet().stream()
                .map(entry -> entry.getValue() + " " + entry.getKey().label())
                .collect(Collectors.joining(", "));
        return total == 0 ? Optional.empty() : Optional.of(count(total, noun) + ": " + byStatus + ".");
    }

    private static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
