package dev.fairtick.io.text;

import dev.fairtick.BadInputException;
import dev.fairtick.io.fs.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;

/** A text file however it was saved: packed or plain, in any Unicode form, with every line ending as one line feed. */
final class TextFile extends Reader {
    /** The longest line, in characters. That of a book of 200 levels has about 10,000. */
    private static final int MAX_LINE = 1 << 20;

    private final String name;
    private final Reader in;
    private char last = '\n';
    private boolean afterReturn;
    private long line = 1;
    private int column;

    private TextFile(String name, Reader in) {
        this.name = name;
        this.in = in;
    }

    /** Opens a file. The encoding applies unless the file shows another. */
    static Reader open(Storage storage, Path file, Charset encoding) throws IOException {
        InputStream in = Unpacking.open(storage, file);
        try {
            return new TextFile(
                    Storage.show(file),
                    new InputStreamReader(in, charsetShownBy(Unpacking.head(in)).orElse(encoding)));
        } catch (IOException | RuntimeException e) {
            in.close();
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
                    count(last);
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

    private void count(char next) {
        line += next == '\n' ? 1 : 0;
        column = next == '\n' ? 0 : column + 1;
        if (column > MAX_LINE) {
            throw new BadInputException(name + ", line " + line + " is over the limit of " + MAX_LINE
                    + " characters: check its line endings");
        }
    }
}
