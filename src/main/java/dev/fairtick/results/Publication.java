package dev.fairtick.results;

import dev.fairtick.io.fs.Draft;
import dev.fairtick.io.fs.Storage;
import dev.fairtick.io.parquet.ParquetSink;
import dev.fairtick.results.table.ResultRow;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * Changes to several result files that take effect together.
 *
 * <p>New files are staged under {@code _pending}, by the driver or by tasks. Writing their manifest commits them, and
 * each is then put in place by one rename. A run that dies before the manifest has changed nothing. One that dies after
 * it is finished by {@link #finishAll}, which every writer calls first.
 */
final class Publication implements Serializable {
    private static final long serialVersionUID = 1;
    private static final String PENDING = "_pending";
    private static final String MANIFEST = "manifest";

    /** Staged files with no manifest are deleted after this long. Until then, their run may still be fitting. */
    private static final Duration ABANDONED = Duration.ofDays(7);

    private final Results results;
    private final Path folder;

    /** The files to change, by their paths within the results' folder: true to replace one, and false to delete it. */
    private final Map<String, Boolean> changes = new LinkedHashMap<>();

    Publication(Results results) {
        this.results = results;
        folder = new Path(new Path(results.root(), PENDING), UUID.randomUUID().toString());
    }

    /** Stages a file. A task may do so on its copy of this, and the driver then calls {@link #include}. */
    void stage(Results.File file, Iterator<ResultRow> rows) throws IOException {
        results.write(file.table(), staged(folder, file.path()), rows);
    }

    /** The same for rows that come one by one. The file is staged once the sink is committed. */
    ParquetSink open(Results.File file) throws IOException {
        return new ParquetSink(
                results.storage(), staged(folder, file.path()), file.table().fields(), Map.of());
    }

    void include(Results.File file) {
        changes.put(file.path(), true);
    }

    /** Stages a file and includes it. With no rows it is written all the same, so that no old rows stay. */
    void put(Results.File file, List<ResultRow> rows) throws IOException {
        stage(file, rows.iterator());
        include(file);
    }

    void remove(Results.File file) {
        changes.put(file.path(), false);
    }

    /** Puts a file, and removes those of its table and name under other dates. */
    void supersede(Results.File file, List<ResultRow> rows) throws IOException {
        results.files(file.table()).stream()
                .filter(other ->
                        other.name().equals(file.name()) && other.model().equals(file.model()))
                .forEach(this::remove);
        put(file, rows);
    }

    /** Makes the changes, in their order. Call it within {@link Results#update}. */
    void commit() throws IOException {
        try (Draft manifest = results.storage().draft(new Path(folder, MANIFEST))) {
            for (Map.Entry<String, Boolean> change : changes.entrySet()) {
                manifest.stream.write(
                        ((change.getValue() ? "+" : "-") + change.getKey() + "\n").getBytes(StandardCharsets.UTF_8));
            }
            manifest.commit();
        }
        finish(results, folder);
    }

    /** Deletes what was staged, unless it has been committed. */
    void abandon() throws IOException {
        if (results.storage().status(new Path(folder, MANIFEST)).isEmpty()) {
            results.storage().deleteAll(folder);
        }
    }

    /** Whether some files of a committed publication may not be in place yet. */
    static boolean isUnfinished(Results results) throws IOException {
        for (FileStatus pending : results.storage().list(new Path(results.root(), PENDING))) {
            if (results.storage().status(new Path(pending.getPath(), MANIFEST)).isPresent()) {
                return true;
            }
        }
        return false;
    }

    static void finishAll(Results results) throws IOException {
        for (FileStatus pending : results.storage().list(new Path(results.root(), PENDING))) {
            long modified = pending.getModificationTime();
            if (results.storage().status(new Path(pending.getPath(), MANIFEST)).isPresent()) {
                finish(results, pending.getPath());
            } else if (modified > 0
                    && Instant.ofEpochMilli(modified).plus(ABANDONED).isBefore(Instant.now())) {
                results.storage().deleteAll(pending.getPath());
            }
        }
    }

    private static void finish(Results results, Path folder) throws IOException {
        Storage storage = results.storage();
        List<String> lines;
        try (InputStream in = storage.open(new Path(folder, MANIFEST))) {
            lines = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList();
        }
        for (String line : lines) {
            Path target = new Path(results.root(), line.substring(1));
            Path staged = staged(folder, line.substring(1));
            if (line.startsWith("-")) {
                storage.delete(target);
            } else if (storage.status(staged).isPresent()) {
                storage.replace(staged, target);
            }
        }
        storage.deleteAll(folder);
    }

    /** A staged file does not end in .parquet, so that no reader's wildcard finds it. */
    private static Path staged(Path folder, String path) {
        return new Path(folder, path.replaceFirst("\\.parquet$", ".staged"));
    }
}
