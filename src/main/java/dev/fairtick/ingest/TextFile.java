package dev.fairtick.ingest;

import dev.fairtick.BadInputException;
import dev.fairtick.store.Storage;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.hadoop.fs.Path;

/** A text file however it was saved: gzip or plain, in any Unicode form, with every line ending as one line feed. */
final class TextFile extends Reader {
    private static final int BUFFER = 1 << 16;

    private final Reader in;
    private char last = '\n';
    private boolean afterReturn;

    private TextFile(Reader in) {
        this.in = in;
    }

    /** Opens a file. The encoding applies unless the file shows another. */
    static Reader open(Storage storage, Path file, Charset encoding) throws IOException {
        InputStream raw = storage.open(file);
        try {
            InputStream in = new BufferedInputStream(raw, BUFFER);
            if (head(in).startsWith("1f8b")) {
                in = new BufferedInputStream(new GZIPInputStream(in, BUFFER), BUFFER);
            }
            String head = head(in);
            if (head.matches("504b0304|28b52ffd|425a683.|fd377a58|d0cf11e0")) {
                throw new BadInputException(
                        Storage.show(file) + " is an archive or a workbook: unpack it, or save it as CSV");
            }
            return new TextFile(new InputStreamReader(in, charsetShownBy(head).orElse(encoding)));
        } catch (IOException | RuntimeException e) {
            raw.close();
            throw e;
        }
    }

    @Override
    public int read(char[] buffer, int from, int count) throws IOException {
        int kept = 0;
        while (kept == 0 && count > 0) {
            int read = in.read(buffer, from, count);
            if (read < 0) {
                boolean unfinished = last != '\n';
                last = '\n';
                buffer[from] = last;
                return unfinished ? 1 : -1;
            }
            for (int i = from; i < from + read; i++) {
                char next = buffer[i];
                if (next != '\ufeff' && !(next == '\n' && afterReturn)) {
                    last = next == '\r' ? '\n' : next;
                    buffer[from + kept++] = last;
                }
                afterReturn = next == '\r';
            }
        }
        return kept;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    /** From a byte-order mark, or from the zero bytes that UTF-16 gives a header in ASCII. */
    private static Optional<Charset> charsetShownBy(String head) {
        return Stream.of(
                        "fffe0000 UTF-32LE",
                        "0000feff UTF-32BE",
                        "efbbbf.. UTF-8",
                        "fffe....|..00..00 UTF-16LE",
                        "feff....|00..00.. UTF-16BE")
                .map(rule -> rule.split(" ", -1))
                .filter(rule -> head.matches(rule[0]))
                .map(rule -> Charset.forName(rule[1]))
                .findFirst();
    }

    /** The next four bytes in hexadecimal, left unread. */
    private static String head(InputStream in) throws IOException {
        in.mark(4);
        byte[] bytes = in.readNBytes(4);
        in.reset();
        return HexFormat.of().formatHex(bytes);
    }
}
