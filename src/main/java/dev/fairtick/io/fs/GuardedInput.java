package dev.fairtick.io.fs;

import java.io.EOFException;
import java.io.IOException;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.Path;

/** A file's bytes, with each failure to fetch them as a {@link StorageFault}, so that it is not taken for damage. */
final class GuardedInput extends FSInputStream {
    private final Path file;
    private final FSDataInputStream in;

    GuardedInput(Path file, FSDataInputStream in) {
        this.file = file;
        this.in = in;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] bytes, int from, int count) throws IOException {
        try {
            return in.read(bytes, from, count);
        } catch (IOException | RuntimeException e) {
            throw new StorageFault(file, e);
        }
    }

    @Override
    public void seek(long position) throws IOException {
        try {
            in.seek(position);
        } catch (EOFException e) {
            throw e; // Only a damaged file points outside itself.
        } catch (IOException | RuntimeException e) {
            throw new StorageFault(file, e);
        }
    }

    @Override
    public long getPos() throws IOException {
        return in.getPos();
    }

    @Override
    public boolean seekToNewSource(long position) {
        return false;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
