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

    /** Fewer NUL characters in a row may pad a field. So many are a hole that a crash or a bad copy has left. */
    private static final int HOLE = 64;

    private final String name;
    private final Reader in;
    private char last = '\n';
    private long line = 1;

    // Positions in the text as it was saved: of the next character, the line's first, the last return and NUL.
    private long position;
    private long lineStart;
    private long returnAt = -2;
    private long nulAt = -2;
    private int nulsInARow;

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
                if (next > '\r' && next != '\ufeff') {
                    buffer[from + kept++] = next;
                } else if (next != '\ufeff' && !(next == '\n' && returnAt == position + i - from - 1)) {
                    buffer[from + kept++] = next == '\r' ? '\n' : next;
                    follow(next, position + i - from);
                }
            }
            position += read;
            last = kept == 0 ? last : buffer[from + kept - 1];
            checkLength(position);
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

    private void follow(char control, long at) {
        if (control == '\n' || control == '\r') {
            checkLength(at);
            line++;
            lineStart = at + 1;
            returnAt = control == '\r' ? at : returnAt;
        } else if (control == 0) {
            nulsInARow = at == nulAt + 1 ? nulsInARow + 1 : 1;
            nulAt = at;
            if (nulsInARow == HOLE) {
                throw new BadInputException(name + ", line " + line
                        + " has a run of NUL bytes, so the file is damaged or is not text: fetch it again");
            }
        }
    }

    private void checkLength(long at) {
        if (at - lineStart > MAX_LINE) {
            throw new BadInputException(name + ", line " + line + " is over the limit of " + MAX_LINE
                    + " characters: check its line endings");
        }
    }
}
