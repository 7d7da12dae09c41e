package dev.fairtick.io.fs;

import dev.fairtick.BadInputException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.util.Collection;
import java.util.HashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.AccessControlException;

/**
 * The formats in which a log says which of a folder's Parquet files count. Such a folder keeps the files of rows that
 * were deleted or overwritten, so reading it as plain files gives wrong ticks.
 */
public enum TableFormat {
    DELTA("a Delta table"),
    ICEBERG("an Iceberg table");

    private static final String DELTA_LOG = "_delta_log";
    private static final String ICEBERG_LOG = "metadata";

    private final String description;

    TableFormat(String description) {
        this.description = description;
    }

    /** The name of its Spark data source. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String description() {
        return description;
    }

    /** Whether a folder has the name under which one of the formats keeps its log. */
    public static boolean mayBeLog(Path folder) {
        return folder.getName().equals(DELTA_LOG) || folder.getName().equals(ICEBERG_LOG);
    }

    /** The format of the table whose top this folder is, if it is one. */
    public static Optional<TableFormat> at(Storage storage, Path folder) throws IOException {
        if (isFolder(storage, new Path(folder, DELTA_LOG))) {
            return Optional.of(DELTA);
        }
        Path metadata = new Path(folder, ICEBERG_LOG);
        boolean iceberg = isFolder(storage, metadata)
                && storage.list(metadata).stream()
                        .anyMatch(file -> file.getPath().getName().contains(".metadata.json"));
        return iceberg ? Optional.of(ICEBERG) : Optional.empty();
    }

    /** Refuses a folder that is the top of a table. */
    public static void refuseAt(Storage storage, Path folder) throws IOException {
        Optional<TableFormat> format = at(storage, folder);
        if (format.isPresent()) {
            String top = Storage.show(folder);
            throw new BadInputException(top + " is " + format.get().description
                    + ", whose folders also hold deleted rows and cannot be read as plain files: run calibrate --input "
                    + top + " --input-format " + format.get().label() + ", or read it with spark.read.format(\""
                    + format.get().label() + "\")");
        }
    }

    /** Refuses these folders if one of them is a table, or lies inside one. */
    public static void refuseWithin(Storage storage, Collection<Path> folders) throws IOException {
        Set<Path> checked = new HashSet<>();
        for (Path folder : folders) {
            for (Path above = folder; above != null && checked.add(above); above = above.getParent()) {
                try {
                    refuseAt(storage, above);
                } catch (AccessDeniedException | AccessControlException e) {
                    // A user may be allowed to read a folder, and not to look at those above it.
                    break;
                }
            }
        }
    }

    private static boolean isFolder(Storage storage, Path path) throws IOException {
        return storage.status(path).filter(FileStatus::isDirectory).isPresent();
    }
}
