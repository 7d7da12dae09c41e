package dev.fairtick.cli.command;

import dev.fairtick.estimation.Status;
import dev.fairtick.lake.WrittenDay;
import dev.fairtick.pipeline.CalibrationJob;
import dev.fairtick.pipeline.DayRows;
import dev.fairtick.results.ResultRow;
import dev.fairtick.results.Table;
import dev.fairtick.spark.ingest.IngestJob;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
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
        return lines;
    }

    static List<String> warnings(IngestJob.Outcome outcome) {
        return atMost(
                outcome.warnings().stream().map(line -> "warning: " + line).toList(),
                "ingest fewer files at once to see them");
    }

    /** A line for each fit that is not ok, failures first and then stocks before pairs; and then the notes on data. */
    static List<String> warnings(CalibrationJob.Outcome outcome) {
        List<DayRows> days = withEarlierFailures(outcome);
        Stream<String> problems = Stream.of(Table.FITS, Table.CORRELATIONS)
                .flatMap(table -> days.stream()
                        .flatMap(day -> day.rows(table).stream()
                                .filter(row -> !hasStatus(row, Status.OK))
                                .map(row -> warning(day.date(), row)))
                        .sorted(Comparator.comparing(line -> !line.startsWith(Status.FAILED.label()))));
        Stream<String> notes = days.stream()
                .flatMap(day -> day.rows(Table.FITS).stream()
                        .filter(row -> row.get("notes") != null && row.get("basket") == null)
                        .map(row -> "note: " + row.text("symbol") + " on " + day.date() + ": " + row.text("notes")));
        return atMost(
                Stream.concat(problems, notes).toList(), "see status, message and notes in fits and correlations");
    }

    static List<String> calibration(CalibrationJob.Outcome outcome, double seconds) {
        List<String> lines = new ArrayList<>();
        List<ResultRow> fits = rows(outcome.days(), Table.FITS);
        tally(fits.stream().filter(row -> row.get("basket") == null).toList(), "stock-day")
                .ifPresent(lines::add);
        tally(fits.stream().filter(row -> row.get("basket") != null).toList(), "jointly fitted stock-day")
                .ifPresent(lines::add);
        tally(rows(outcome.days(), Table.CORRELATIONS), "correlation").ifPresent(lines::add);
        if (outcome.stockDaysUpToDate() > 0) {
            String what = outcome.days().isEmpty()
                    ? count(outcome.daysUpToDate(), "day")
                    : count(outcome.stockDaysUpToDate(), "stock-day");
            lines.add(what + " already up to date; --force fits again.");
        } else if (outcome.days().isEmpty()) {
            lines.add("The lake has no ticks on the dates asked for, as on a holiday: nothing to fit.");
        }
        lines.add(String.format(Locale.ROOT, "Done in %.1f s.", seconds));
        return lines;
    }

    static int exitCode(CalibrationJob.Outcome outcome) {
        return rows(withEarlierFailures(outcome), Table.FITS).stream().anyMatch(row -> hasStatus(row, Status.FAILED))
                ? ExitCode.SOME_FAILED
                : ExitCode.DONE;
    }

    private static List<DayRows> withEarlierFailures(CalibrationJob.Outcome outcome) {
        return Stream.concat(outcome.days().stream(), outcome.failedBefore().stream())
                .toList();
    }

    private static List<String> atMost(List<String> lines, String where) {
        return lines.size() <= MAX_WARNINGS
                ? lines
                : Stream.concat(
                                lines.stream().limit(MAX_WARNINGS),
                                Stream.of("and " + (lines.size() - MAX_WARNINGS) + " more: " + where))
                        .toList();
    }

    private static String warning(LocalDate date, ResultRow row) {
        String joint = row.get("symbol") != null && row.get("basket") != null ? " in " + row.text("basket") : "";
        return row.text("status") + ": " + String.join(" with ", DayRows.symbols(row)) + joint + " on " + date + ": "
                + row.text("message");
    }

    private static Optional<String> tally(List<ResultRow> rows, String noun) {
        String byStatus = Arrays.stream(Status.values())
                .map(status ->
                        rows.stream().filter(row -> hasStatus(row, status)).count() + " " + status.label())
                .filter(part -> !part.startsWith("0 "))
                .collect(Collectors.joining(", "));
        return rows.isEmpty() ? Optional.empty() : Optional.of(count(rows.size(), noun) + ": " + byStatus + ".");
    }

    private static List<ResultRow> rows(List<DayRows> days, Table table) {
        return days.stream().flatMap(day -> day.rows(table).stream()).toList();
    }

    private static boolean hasStatus(ResultRow row, Status status) {
        return row.text("status").equals(status.label());
    }

    private static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
