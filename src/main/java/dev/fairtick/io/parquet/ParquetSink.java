package dev.fairtick.io.parquet;

import dev.fairtick.io.fs.Draft;
import dev.fairtick.io.fs.Storage;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * Writes one flat Parquet file, which appears whole at {@link #commit()} or not at all. Values go straight to Parquet's
 * column writers, as its layer for nested records would double the time.
 */
public final class ParquetSink implements Closeable {
    /** Small enough for many files to be open in one executor. */
    private static final long ROW_GROUP_BYTES = 16 << 20;

    private static final int ROWS_BETWEEN_CHECKS = 1024;

    private final Draft draft;
    private final MessageType schema;
    private final Map<String, String> footer;
    private final ParquetProperties properties;
    private final CodecFactory codecs;
    private final ParquetFileWriter file;

    // The row group that is being written.
    private final ColumnWriter[] columns;
    private ColumnChunkPageWriteStore pages;
    private ColumnWriteStore store;
    private long rows;

    public ParquetSink(Storage storage, Path target, List<ParquetField> fields, Map<String, String> metadata)
            throws IOException {
        schema = new MessageType(
                "fairtick", fields.stream().<Type>map(ParquetField::parquetType).toList());
        footer = new TreeMap<>(metadata);
        footer.putIfAbsent(FormatVersion.KEY, Integer.toString(FormatVersion.CURRENT));
        ParquetProperties.Builder settings = ParquetProperties.builder().withPageWriteChecksumEnabled(true);
        fields.stream()
                .filter(field -> field.kind() == ParquetField.Kind.BIGINT)
                .forEach(field -> settings.withDictionaryEncoding(field.name(), false));
        properties = settings.build();
        codecs = new CodecFactory(storage.configuration(), properties.getPageSizeThreshold());
        columns = new ColumnWriter[fields.size()];
        startGroup();
        draft = storage.draft(target);
        file = new ParquetFileWriter(
                new Output(draft.stream),
                schema,
                ParquetFileWriter.Mode.CREATE,
                ROW_GROUP_BYTES,
                0,
                properties.getColumnIndexTruncateLength(),
                properties.getStatisticsTruncateLength(),
                true);
        file.start();
    }

    /** Writes a row of strings, dates, longs and doubles. NaN is written as null. */
    public void write(@Nullable Object[] row) throws IOException {
        for (int column = 0; column < row.length; column++) {
            set(column, row[column]);
        }
        endRow();
    }

    /** Gives a column its value in the present row. Each column must be given one. */
    public void set(int column, @Nullable Object value) {
        if (value == null) {
            columns[column].writeNull(0, 0);
        } else if (value instanceof Double number) {
            setDouble(column, number);
        } else if (value instanceof Number number) {
            setLong(column, number.longValue());
        } else if (value instanceof LocalDate date) {
            columns[column].write((int) date.toEpochDay(), 0, 1);
        } else {
            columns[column].write(Binary.fromString(value.toString()), 0, 1);
        }
    }

    public void setLong(int column, long value) {
        columns[column].write(value, 0, 1);
    }

    public void setDouble(int column, double value) {
        if (Double.isNaN(value)) {
            columns[column].writeNull(0, 0);
        } else {
            columns[column].write(value, 0, 1);
        }
    }

    public void endRow() throws IOException {
        store.endRecord();
        if (++rows % ROWS_BETWEEN_CHECKS == 0 && store.getBufferedSize() > ROW_GROUP_BYTES) {
            endGroup();
            startGroup();
        }
    }

    public void commit() throws IOException {
        endGroup();
        file.end(footer);
        draft.commit();
    }

    @Override
    public void close() throws IOException {
        try (draft) {
            codecs.release();
        }
    }

    @SuppressWarnings("deprecation") // The only form that the Parquet of Spark 3.5 has.
    private void startGroup() {
        pages = new ColumnChunkPageWriteStore(
                codecs.getCompressor(CompressionCodecName.SNAPPY),
                schema,
                properties.getAllocator(),
                properties.getColumnIndexTruncateLength(),
                true);
        store = properties.newColumnWriteStore(schema, pages);
        Arrays.setAll(
                columns, column -> store.getColumnWriter(schema.getColumns().get(column)));
        rows = 0;
    }

    private void endGroup() throws IOException {
        if (rows > 0) {
            file.startBlock(rows);
            store.flush();
            pages.flushToFileWriter(file);
            file.endBlock();
        }
        store.close();
    }

    /** Counts the bytes for Parquet, and leaves closing the stream to the draft. */
    private static final class Output extends PositionOutputStream implements OutputFile {
        private final OutputStream stream;
        private long position;

        Output(OutputStream stream) {
            this.stream = stream;
        }

        @Override
        public long getPos() {
            return position;
        }

        @Override
        public void write(int value) throws IOException {
            stream.write(value);
            position++;
        }

        @Override
        public void write(byte[] bytes, int from, int count) throws IOException {
            stream.write(bytes, from, count);
            position += count;
        }

        @Override
        public PositionOutputStream create(long blockSizeHint) {
            return this;
        }

        @Override
        public PositionOutputStream createOrOverwrite(long blockSizeHint) {
            return this;
        }

        @Override
        public boolean supportsBlockSize() {
            return false;
        }

        @Override
        public long defaultBlockSize() {
            return 0;
        }
    }
}
