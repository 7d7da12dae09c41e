package dev.fairtick.results;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One execution of a command that writes results, and its row in the table {@code runs}.
 *
 * @param settings every setting as resolved, in JSON
 */
public record Run(String id, String command, String model, String settings, String inputs, Instant started) {
    /** The release, as the jar's manifest gives it. */
    public static final String VERSION =
            Objects.requireNonNullElse(Run.class.getPackage().getImplementationVersion(), "unreleased");

    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

    /** A run that starts now. Identifiers sort by time. */
    public static Run start(String command, String model, String settings, String inputs) {
        Instant now = Instant.now();
        return new Run(
                STAMP.format(now) + "-" + UUID.randomUUID().toString().substring(0, 8),
                command,
                model,
                settings,
                inputs,
                now);
    }

    /** Makes the results' folder, mends what a dead run left there, and records the start. */
    public void begin(Results results) throws IOException {
        results.storage().createOutputFolder(results.root());
        results.update(locked -> writeTo(locked, null));
    }

    public void end(Results results) throws IOException {
        writeTo(results, Instant.now());
    }

    /** Ends an experiment with its tables, whose files replace those of this name from any earlier day. */
    public void endWith(Results results, String name, Map<Table, List<ResultRow>> tables) throws IOException {
        results.update(locked -> {
            Publication publication = new Publication(locked);
            for (Map.Entry<Table, List<ResultRow>> table : tables.entrySet()) {
                publication.supersede(
                        new Results.File(table.getKey(), model, date(), name),
                        table.getValue().stream()
                                .map(row -> row.with("run_id", id))
                                .toList());
            }
            publication.commit();
        });
        end(results);
    }

    private LocalDate date() {
        return LocalDate.ofInstant(started, ZoneOffset.UTC);
    }

    /** Writes the row. It has no end until the run has one, so a run that died can be told. */
    private void writeTo(Results results, @Nullable Instant ended) throws IOException {
        ResultRow row = new ResultRow()
                .with("run_id", id)
                .with("command", command)
                .with("version", VERSION)
                .with("settings", settings)
                .with("inputs", inputs)
                .with("started_at", micros(started))
                .with("ended_at", ended == null ? null : micros(ended));
        results.write(new Results.File(Table.RUNS, model, date(), id), List.of(row));
    }

    private static long micros(Instant instant) {
        return Duration.between(Instant.EPOCH, instant).toNanos() / 1000;
    }
}
