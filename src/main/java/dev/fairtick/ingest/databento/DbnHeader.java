package dev.fairtick.ingest.databento;

import dev.fairtick.BadInputException;
import dev.fairtick.io.text.Unpacking;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.LocalDate;

/**
 * The metadata at the start of a DBN file, of version 1, 2 or 3. All its numbers are little-endian.
 *
 * @param schema its number in DBN, or {@link #MIXED}
 */
record DbnHeader(int version, int schema, Symbology symbology) {
    /** The schema of a recording of a live session, which may have records of any type. */
    static final int MIXED = 0xffff;

    private static final int LATEST_VERSION = 3;

    /** The options of one day on all venues need about a hundred megabytes. */
    private static final int MAX_BYTES = 512 << 20;

    private static final int SCHEMA_AT = 16;
    private static final int SYMBOL_TYPES_AT = 42;
    private static final int FIXED_BYTES = 100;
    private static final int SYMBOL_BYTES_OF_VERSION_1 = 22;
    private static final int INSTRUMENT_ID = 0;

    static DbnHeader read(InputStream in, String name) throws IOException {
        try {
            ByteBuffer prefix = bytes(in, 8);
            int version = Byte.toUnsignedInt(prefix.get(3));
            if (version < 1 || version > LATEST_VERSION) {
                throw new BadInputException(name + " is DBN of version " + version + ", and only 1 to " + LATEST_VERSION
                        + " are read: convert it with Databento's tool, as in dbn FILE --csv --map-symbols");
            }
            int length = prefix.getInt(4);
            if (length < FIXED_BYTES || length > MAX_BYTES) {
                throw new EOFException();
            }
            return parse(version, bytes(in, length));
        } catch (BufferUnderflowException | IllegalArgumentException | DateTimeException e) {
            throw Unpacking.explain(name + ", in its metadata", e);
        }
    }

    /** Text that is padded with NUL to a fixed length. */
    static String text(ByteBuffer bytes, int length) {
        byte[] padded = new byte[length];
        bytes.get(padded);
        int end = 0;
        while (end < length && padded[end] != 0) {
            end++;
        }
        return new String(padded, 0, end, StandardCharsets.UTF_8);
    }

    private static DbnHeader parse(int version, ByteBuffer bytes) {
        // Version 1 has a count of records before the types of symbols, and no length of symbols after them.
        int types = SYMBOL_TYPES_AT + (version == 1 ? Long.BYTES : 0);
        boolean mapsToIds = bytes.get(types + 1) == INSTRUMENT_ID;
        int width = version == 1 ? SYMBOL_BYTES_OF_VERSION_1 : Short.toUnsignedInt(bytes.getShort(types + 3));
        bytes.position(FIXED_BYTES);
        // A schema's definition, and then the symbols that were asked for, partly found and not found.
        for (int itemBytes : new int[] {1, width, width, width}) {
            long skipped = Integer.toUnsignedLong(bytes.getInt()) * itemBytes;
            bytes.position((int) Math.min(Integer.MAX_VALUE, bytes.position() + skipped));
        }
        Symbology symbology = new Symbology();
        for (long mappings = Integer.toUnsignedLong(bytes.getInt()); mappings > 0; mappings--) {
            String from = text(bytes, width);
            for (long intervals = Integer.toUnsignedLong(bytes.getInt()); intervals > 0; intervals--) {
                long first = day(bytes.getInt());
                long until = day(bytes.getInt());
                String to = text(bytes, width);
                symbology.put(mapsToIds ? to : from, mapsToIds ? from : to, first, until);
            }
        }
        return new DbnHeader(version, Short.toUnsignedInt(bytes.getShort(SCHEMA_AT)), symbology);
    }

    private static long day(int digits) {
        return LocalDate.of(digits / 10_000, digits / 100 % 100, digits % 100).toEpochDay();
    }

    private static ByteBuffer bytes(InputStream in, int count) throws IOException {
        byte[] read = in.readNBytes(count);
        if (read.length < count) {
            throw new EOFException();
        }
        return ByteBuffer.wrap(read).order(ByteOrder.LITTLE_ENDIAN);
    }
}
