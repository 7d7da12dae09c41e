package dev.fairtick.ingest;

import dev.fairtick.BadInputException;
import dev.fairtick.ingest.lobster.LobsterFile;
import dev.fairtick.io.fs.Storage;
import dev.fairtick.io.fs.TableFormat;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/** Finds the files that the paths of a command name. */
public final class Inputs {
    private static final Pattern DATA_FILE =
            Pattern.compile("(?i).*\\.(csv|tsv|gz|zip|zst|bz2|xz|parquet|parq|pq|dbn)");
    private static final Pattern PARQUET_FILE = Pattern.compile("(?i).*\\.(parquet|parq|pq)");

    /** What comes with the data of a batch job of Databento's. */
    private static final Pattern BATCH_FILE =
            Pattern.compile("symbology\\.(csv|json)|(metadata|manifest|condition)\\.json");

    private Inputs() {}

    /**
     * Each file once, by name, and a LOBSTER pair as its message file. In a folder, a file that is not named like CSV
     * or Parquet is passed over with a warning.
     *
     * @param flag the one that gave the paths, for messages
     * @param mayBeMissing whether a path with no files is passed over too, as that of a holiday
     */
    public static List<FileStatus> find(
            Storage storage, List<String> paths, String flag, boolean mayBeMissing, Consumer<String> warnings)
            throws IOException {
        Set<FileStatus> files = new TreeSet<>();
        for (String text : paths) {
            Path path = storage.resolve(text);
            Optional<FileStatus> literal = storage.status(path);
            List<FileStatus> matches =
                    literal.isPresent() ? List.of(literal.get()) : text.contains("*") ? storage.glob(path) : List.of();
            if (matches.isEmpty() && !mayBeMissing) {
                throw new BadInputException(Storage.show(path) + " does not exist: check " + flag);
            }
            List<FileStatus> found = new ArrayList<>();
            for (FileStatus match : matches) {
                for (FileStatus file : storage.files(match)) {
                    if (BATCH_FILE.matcher(file.getPath().getName()).matches()) {
                        continue;
                    }
                    if (!match.isDirectory()
                            || DATA_FILE.matcher(file.getPath().getName()).matches()) {
                        found.add(file);
                    } else {
                        warnings.accept("passed over " + Storage.show(file.getPath()) + ": name it in " + flag
                                + " if it holds ticks");
                    }
                }
            }
            if (found.isEmpty() && !mayBeMissing) {
                throw new BadInputException(
                        Storage.show(path) + " holds no .csv, .gz, .zip, .dbn or .parquet file: check " + flag);
            }
            TableFormat.refuseWithin(
                    storage,
                    found.stream()
                            .map(FileStatus::getPath)
                            .filter(file -> PARQUET_FILE.matcher(file.getName()).matches())
                            .map(Path::getParent)
                            .toList());
            for (FileStatus file : found) {
                Path leader = LobsterFile.leaderOf(storage, file.getPath());
                files.add(
                        leader.equals(file.getPath())
                                ? file
                                : storage.status(leader).orElseThrow());
            }
        }
        return List.copyOf(files);
    }
}
