package dev.fairtick.store;

import dev.fairtick.BadInputException;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/** Hadoop's file systems, with an atomic replace. Local files get no checksum files beside them. */
public final class Storage implements Serializable {
    private static final long serialVersionUID = 1;

    /** Work that may fail with an {@link IOException}. */
    @FunctionalInterface
    public interface Task<T> {
        void run(T argument) throws IOException;
    }

    private final SerializableConfiguration configuration;

    public Storage(Configuration configuration) {
        this.configuration = new SerializableConfiguration(configuration);
    }

    /** The absolute path that a user's text names. */
    public Path resolve(String text) {
        try {
            Path path = new Path(text);
            return fileSystem(path).makeQualified(path);
        } catch (IllegalArgumentException | IOException e) {
            throw new BadInputException(
                    "'" + text + "' is no usable path (" + e.getMessage() + "): give an absolute path or a URL", e);
        }
    }

    /** A path as users write it: without the scheme, if it is local. */
    public static String show(Path path) {
        return "file".equals(path.toUri().getScheme()) ? path.toUri().getPath() : path.toString();
    }

    /** Names that start with a dot or an underscore hold no data, by a custom that Spark and DuckDB share. */
    private static boolean isHidden(Path path) {
        return path.getName().startsWith(".") || path.getName().startsWith("_");
    }

    public Optional<FileStatus> status(Path path) throws IOException {
        FileSystem system = fileSystem(path);
        return system.exists(path) ? Optional.of(system.getFileStatus(path)) : Optional.empty();
    }

    /** What a folder holds and does not hide, by name. Nothing, if it does not exist. */
    public List<FileStatus> list(Path folder) throws IOException {
        FileSystem system = fileSystem(folder);
        return system.exists(folder) ? visible(system.listStatus(folder)) : List.of();
    }

    /** What matches a pattern with wildcards, by name. */
    public List<FileStatus> glob(Path pattern) throws IOException {
        FileStatus[] matches = fileSystem(pattern).globStatus(pattern);
        return matches == null ? List.of() : visible(matches);
    }

    /** A file itself, or all the files at any depth in a folder. */
    public List<FileStatus> files(FileStatus top) throws IOException {
        if (!top.isDirectory()) {
            return List.of(top);
        }
        List<FileStatus> files = new ArrayList<>();
        for (FileStatus child : list(top.getPath())) {
            files.addAll(files(child));
        }
        return files;
    }

    public FSDataInputStream open(Path file) throws IOException {
        return fileSystem(file).open(file);
    }

    /** Makes a folder for output, or says why it cannot be. */
    public void createOutputFolder(Path folder) {
        String cure = "cannot create the folder " + show(folder) + ": give an --output that you may write to";
        try {
            if (!fileSystem(folder).mkdirs(folder)) {
                throw new BadInputException(cure);
            }
        } catch (IOException e) {
            throw new BadInputException(cure, e);
        }
    }

    void delete(Path file) throws IOException {
        fileSystem(file).delete(file, false);
    }

    /** Starts a file that replaces {@code target} when committed, and leaves no trace otherwise. */
    Draft draft(Path target) throws IOException {
        return new Draft(target);
    }

    /**
     * Runs a task while no other process runs one on the same folder. Only a local file system has such locks, so
     * elsewhere two runs must not write the same day at once.
     */
    public void exclusively(Path folder, Task<Path> task) throws IOException {
        if (!isLocal(folder)) {
            task.run(folder);
            return;
        }
        Files.createDirectories(local(folder));
        synchronized (Storage.class) {
            try (FileChannel lock = FileChannel.open(
                    local(folder).resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
                lock.lock();
                task.run(folder);
            }
        }
    }

    Configuration configuration() {
        return configuration.value();
    }

    private FileSystem fileSystem(Path path) throws IOException {
        FileSystem system = path.getFileSystem(configuration.value());
        return system instanceof LocalFileSystem checksummed ? checksummed.getRaw() : system;
    }

    private static List<FileStatus> visible(FileStatus[] statuses) {
        return Arrays.stream(statuses)
                .filter(status -> !isHidden(status.getPath()))
                .sorted()
                .toList();
    }

    private static boolean isLocal(Path path) {
        return "file".equals(path.toUri().getScheme());
    }

    private static java.nio.file.Path local(Path path) {
        return java.nio.file.Path.of(path.toUri().getPath());
    }

    /** A file being written under a hidden name, beside the one that it is to replace. */
    final class Draft implements Closeable {
        final OutputStream stream;
        private final Path target;
        private final Path hidden;
        private final @Nullable FileChannel channel;

        private Draft(Path target) throws IOException {
            this.target = target;
            hidden = new Path(target.getParent(), "." + UUID.randomUUID() + ".tmp");
            if (isLocal(target)) {
                Files.createDirectories(local(target.getParent()));
                channel = FileChannel.open(local(hidden), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
                stream = new BufferedOutputStream(Channels.newOutputStream(channel));
            } else {
                channel = null;
                stream = fileSystem(hidden).create(hidden, false);
            }
        }

        void commit() throws IOException {
            stream.flush();
            if (channel != null) {
                channel.force(false);
                stream.close();
                Files.move(local(hidden), local(target), StandardCopyOption.ATOMIC_MOVE);
            } else {
                stream.close();
                FileContext.getFileContext(target.toUri(), configuration())
                        .rename(hidden, target, Options.Rename.OVERWRITE);
            }
        }

        @Override
        public void close() throws IOException {
            try {
                stream.close();
            } finally {
                delete(hidden);
            }
        }
    }
}
