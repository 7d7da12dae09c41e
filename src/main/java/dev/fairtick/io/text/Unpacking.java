package dev.fairtick.io.text;

import dev.fairtick.BadInputException;
import dev.fairtick.io.fs.Storage;
import dev.fairtick.io.fs.StorageFault;
import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;

/** Opens a file that may be compressed, or zipped alone, and refuses one that unpacks to far more than ticks do. */
public final class Unpacking extends FilterInputStream {
    private static final int BUFFER = 1 << 16;

    /** Files of ticks unpack to 5 to 30 times their size. */
    private static final long MAX_RATIO = 200;

    private static final long ALWAYS_ALLOWED = 100L << 20;
    private static final int MAX_XZ_KILOBYTES = 256 << 10;

    private final String name;
    private final FSDataInputStream raw;
    private long unpacked;

    private Unpacking(String name, FSDataInputStream raw, InputStream in) {
        super(in);
        this.name = name;
        this.raw = raw;
    }

    /** The unpacked bytes, in a stream that supports marks. */
    public static InputStream open(Storage storage, Path file) throws IOException {
        String name = Storage.show(file);
        FSDataInputStream raw = storage.open(file);
        try {
            InputStream in = new BufferedInputStream(raw, BUFFER);
            String head = head(in);
            if (head.startsWith("1f8b")) {
                in = new GZIPInputStream(in, BUFFER);
            } else if (head.equals("504b0304")) {
                ZipInputStream zip = new ZipInputStream(in);
                if (nextFile(zip).matches("\\[Content_Types].xml|_rels/.*|docProps/.*|xl/.*|mimetype")) {
                    throw new BadInputException(name + " is a workbook: save it as CSV");
                }
                in = zip;
            } else if (head.matches("28b52ffd|425a683.|fd377a58")) {
                in = decompressed(in);
            }
            InputStream unpacked = new BufferedInputStream(new Unpacking(name, raw, in), BUFFER);
            Signatures.refuseKnown(name, peek(unpacked, Signatures.LENGTH));
            return unpacked;
        } catch (IOException | RuntimeException e) {
            raw.close();
            throw e;
        }
    }

    /** The next four bytes in hexadecimal, left unread. */
    public static String head(InputStream in) throws IOException {
        return HexFormat.of().formatHex(peek(in, 4));
    }

    /** What to say of an error in reading a file: a fault of the file system, or else damage. */
    public static BadInputException explain(String place, Exception error) {
        return new BadInputException(
                StorageFault.among(error)
                        .map(StorageFault::getMessage)
                        .orElse(place + ": the file is cut short or damaged: fetch it again"),
                error);
    }

    @Override
    public int read(byte[] bytes, int from, int count) throws IOException {
        int read = in.read(bytes, from, count);
        unpacked += Math.max(read, 0);
        if (unpacked > ALWAYS_ALLOWED && unpacked > MAX_RATIO * raw.getPos()) {
            throw new BadInputException(name + " unpacks to over " + MAX_RATIO
                    + " times its size, which is the limit: if it does hold ticks, unpack it first");
        }
        if (read < 0 && in instanceof ZipInputStream zip && !nextFile(zip).isEmpty()) {
            throw new BadInputException(name + " is an archive of several files: unpack it");
        }
        return read;
    }

    private static byte[] peek(InputStream in, int count) throws IOException {
        in.mark(count);
        byte[] bytes = in.readNBytes(count);
        in.reset();
        return bytes;
    }

    private static InputStream decompressed(InputStream in) throws IOException {
        try {
            return new CompressorStreamFactory(true, MAX_XZ_KILOBYTES).createCompressorInputStream(in);
        } catch (Exception e) { // Its own exception is an IOException in only some of the versions that Spark ships.
            throw new IOException(e.getMessage(), e);
        }
    }

    /** Moves to the next entry that is neither a folder nor hidden, and returns its name; empty if there is none. */
    private static String nextFile(ZipInputStream zip) throws IOException {
        ZipEntry entry = zip.getNextEntry();
        while (entry != null && (entry.isDirectory() || entry.getName().matches("(.*/)?(\\.|__MACOSX).*"))) {
            entry = zip.getNextEntry();
        }
        return entry == null ? "" : entry.getName();
    }
}
