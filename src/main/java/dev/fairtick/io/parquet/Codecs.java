package dev.fairtick.io.parquet;

import dev.fairtick.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.util.HadoopCodecs;
import org.brotli.dec.BrotliInputStream;

/** Parquet's codecs, and Brotli, which pandas writes and Spark does not ship. */
final class Codecs implements CompressionCodecFactory {
    private final CompressionCodecFactory standard;

    /** Refuses the one codec that needs a native library which Spark does not ship. */
    static void check(CompressionCodecName name, String file) {
        if (name == CompressionCodecName.LZO) {
            throw new BadInputException(file + " is compressed with LZO: write it again with zstd or snappy");
        }
    }

    Codecs(Configuration configuration) {
        standard = HadoopCodecs.newFactory(configuration, 0);
    }

    @Override
    public BytesInputCompressor getCompressor(CompressionCodecName name) {
        return standard.getCompressor(name);
    }

    @Override
    public BytesInputDecompressor getDecompressor(CompressionCodecName name) {
        return name == CompressionCodecName.BROTLI ? new Brotli() : standard.getDecompressor(name);
    }

    @Override
    public void release() {
        standard.release();
    }

    private static final class Brotli implements BytesInputDecompressor {
        @Override
        public BytesInput decompress(BytesInput bytes, int size) throws IOException {
            try (InputStream in = new BrotliInputStream(bytes.toInputStream())) {
                return BytesInput.from(in.readNBytes(size));
            }
        }

        @Override
        public void decompress(ByteBuffer input, int compressedSize, ByteBuffer output, int size) throws IOException {
            byte[] compressed = new byte[compressedSize];
            input.get(compressed);
            output.put(decompress(BytesInput.from(compressed), size)
                    .toInputStream()
                    .readAllBytes());
        }

        @Override
        public void release() {}
    }
}
