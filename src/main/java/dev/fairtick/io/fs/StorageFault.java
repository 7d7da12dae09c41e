package dev.fairtick.io.fs;

import dev.fairtick.Causes;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.AccessControlException;

/** The file system would not give a file's bytes. That says nothing against the bytes, and it may pass. */
public final class StorageFault extends IOException {
    private static final long serialVersionUID = 1;

    StorageFault(Path file, Exception cause) {
        super(Storage.show(file) + describe(cause), cause);
    }

    /** The first of these among an error and its causes, as readers wrap what their streams throw. */
    public static Optional<StorageFault> among(Throwable error) {
        return Causes.first(error, StorageFault.class);
    }

    private static String describe(Exception cause) {
        String detail = String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
        if (cause instanceof AccessDeniedException
                || cause instanceof AccessControlException
                || detail.contains("Permission denied")) {
            return " may not be read by this user: ask for permission, or run as one who has it";
        }
        return cause instanceof FileNotFoundException
                ? " is not there: run the command again if another run was replacing it"
                : " cannot be reached now (" + detail
                        + "): check the file system and the network, and run the command again";
    }
}
