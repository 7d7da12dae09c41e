package dev.fairtick.io.fs;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** A file being written under a hidden name, beside the one that it is to replace. */
public final class Draft implements Closeable {
    public final OutputStream stream;
    private final Storage storage;
    private final Path target;
    private final Path hidden;
    private final @Nullable FileChannel channel;

    Draft(Storage storage, Path target) throws IOException {
        this.storage = storage;
        this.target = target;
        hidden = new Path(target.getParent(), "." + UUID.randomUUID() + ".tmp");
        if (Storage.isLocal(target)) {
            Files.createDirectories(Storage.local(target.getParent()));
            channel = FileChannel.open(Storage.local(hidden), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
            stream = new BufferedOutputStream(Channels.newOutputStream(channel));
        } else {
            channel = null;
            stream = storage.fileSystem(hidden).create(hidden, false);
        }
    }

    public void commit() throws IOException {
        stream.flush();
        if (channel != null) {
            channel.force(false);
        }
        stream.close();
        storage.replace(hidden, target);
    }

    @Override
    public void close() throws IOException {
        try {
            stream.close();
        } finally {
            storage.delete(hidden);
        }
    }
}
