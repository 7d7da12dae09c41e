package dev.fairtick.io.parquet;

import dev.fairtick.io.fs.Storage;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** Writes one flat Parquet file, which appears whole at {@link #commit()} or not at all. */
public final class ParquetSink implements Closeable {
    /** Small enough for many files to be open in one executor. */
    private static final long ROW_GROUP_BYTES = 16 << 20;

    private final Storage.Draft draft;
    private final ParquetWriter<@Nullable Object[]> writer;

    public ParquetSink(Storage storage, Path target, List<ParquetField> columns, Map<String, String> metadata)
            throws IOException {
        MessageType schema = new MessageType(
                "fairtick",
                columns.stream().<Type>map(ParquetField::parquetType).toList());

        Map<String, String> footer = new TreeMap<>(metadata);
        footer.put(FormatVersion.KEY, Integer.toString(FormatVersion.CURRENT));
        draft = storage.draft(target);
        writer = new Builder(new Output(draft.stream), new Rows(schema, footer))
                .withConf(storage.configuration())
                .withCompressionCodec(CompressionCodecName.SNAPPY)
                .withRowGroupSize(ROW_GROUP_BYTES)
                .withPageWriteChecksumEnabled(true)
                .build();
    }

    /** Writes a row of strings, dates, longs and doubles. NaN is written as null. */
    public void write(@Nullable Object[] row) throws IOException {
        writer.write(row);
    }

    public void commit() throws IOException {
        writer.close();
        draft.commit();
    }

    @Override
    public void close() throws IOException {
        draft.close();
    }

    private static final class Rows extends WriteSupport<@Nullable Object[]> {
        private final MessageType schema;
        private final Map<String, String> footer;
        private @Nullable RecordConsumer consumer;

        Rows(MessageType schema, Map<String, String> footer) {
            this.schema = schema;
            this.footer = footer;
        }

        @Override
        @SuppressWarnings("deprecation") // The only form that the Parquet of Spark 3.5 has.
        public WriteContext init(Configuration configuration) {
            return new WriteContext(schema, footer);
        }

        @Override
        public void prepareForWrite(RecordConsumer recordConsumer) {
            consumer = recordConsumer;
        }

        @Override
        public void write(@Nullable Object[] row) {
            RecordConsumer out = Objects.requireNonNull(consumer);
            out.startMessage();
            for (int i = 0; i < row.length; i++) {
                Object value = row[i];
                if (value == null || (value instanceof Double number && number.isNaN())) {
                    continue;
                }
                out.startField(schema.getFieldName(i), i);
                if (value instanceof Double number) {
                    out.addDouble(number);
                } else if (value instanceof Number number) {
                    out.addLong(number.longValue());
                } else if (value instanceof LocalDate date) {
                    out.addInteger((int) date.toEpochDay());
                } else {
                    out.addBinary(Binary.fromString(value.toString()));
                }
                out.endField(schema.getFieldName(i), i);
            }
            out.endMessage();
        }
    }

    private static final class Builder extends ParquetWriter.Builder<@Nullable Object[], Builder> {
        private final Rows rows;

        Builder(OutputFile file, Rows rows) {
            super(file);
            this.rows = rows;
        }

        @Override
        protected Builder self() {
            return this;
        }

        @Override
        @SuppressWarnings("deprecation") // The only form that the Parquet of Spark 3.5 has.
        protected WriteSupport<@Nullable Object[]> getWriteSupport(Configuration configuration) {
            return rows;
        }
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
