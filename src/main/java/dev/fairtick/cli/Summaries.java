package dev.fairtick.cli;

import dev.fairtick.estimation.Status;
import dev.fairtick.pipeline.CalibrationJob;
import dev.fairtick.pipeline.DayRows;
import dev.fairtick.pipeline.Written;
import dev.fairtick.store.ResultRow;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the commands say when they are done. */
final class Summaries {
    private static final int MAX_WARNINGS = 20;

    private Summaries() {}

    static String written(List<Written> days, String lake) {
        return String.format(
                Locale.ROOT,
                "Wrote %,d quotes of %s to %s: %s, %s to %s.",
                days.stream().mapToLong(Written::quotes).sum(),
                count(days.size(), "stock-day"),
                lake,
                count(days.stream().map(Written::symbol).distinct().count(), "symbol"),
                days.stream().map(Written::date).min(Comparator.naturalOrder()).orElseThrow(),
                days.stream().map(Written::date).max(Comparator.naturalOrder()).orElseThrow());
    }

    /** A line for each fit that is not ok, failures first and then stocks before pairs. */
    static List<String> warnings(CalibrationJob.Outcome outcome) {
        List<String> lines = Stream.<Function<DayRows, List<ResultRow>>>of(DayRows::fits, DayRows::correlations)
                .flatMap(table -> outcome.days().stream()
                        .flatMap(day -> table.apply(day).stream()
                                .filter(row -> !hasStatus(row, Status.OK))
                                .map(row -> warning(day.date(), row)))
                        .sorted(Comparator.comparing(line -> !line.startsWith(Status.FAILED.label()))))
                .toList();
        return lines.size() <= MAX_WARNINGS
                ? lines
                : Stream.concat(
                                lines.stream().limit(MAX_WARNINGS),
                                Stream.of("and " + (lines.size() - MAX_WARNINGS)
                                        + " more: see status and message in fits and correlations"))
                        .toList();
    }

    static List<String> calibration(CalibrationJob.Outcome outcome, double seconds) {
        List<String> lines = new ArrayList<>();
        List<ResultRow> fits = rows(outcome, DayRows::fits);
        tally(fits.stream().filter(row -> row.get("basket") == null).toList(), "stock-day")
                .ifPresent(lines::add);
        tally(fits.stream().filter(row -> row.get("basket") != null).toList(), "jointly fitted stock-day")
                .ifPresent(lines::add);
        tally(rows(outcome, DayRows::correlations), "correlation").ifPresent(lines::add);
        if (outcome.daysUpToDate() > 0) {
            lines.add(count(outcome.daysUpToDate(), "day") + " already up to date; --force fits again.");
        }
        lines.add(String.format(Locale.ROOT, "Done in %.1f s.", seconds));
        return lines;
    }

    static int exitCode(CalibrationJob.Outcome outcome) {
        return rows(outcome, DayRows::fits).stream().anyMatch(row -> hasStatus(row, Status.FAILED))
                ? ExitCode.SOME_FAILED
                : ExitCode.DONE;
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

    private static List<ResultRow> rows(CalibrationJob.Outcome outcome, Function<DayRows, List<ResultRow>> table) {
        return outcome.days().stream().flatMap(day -> table.apply(day).stream()).toList();
    }

    private static boolean hasStatus(ResultRow row, Status status) {
        return row.text("status").equals(status.label());
    }

    private static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
