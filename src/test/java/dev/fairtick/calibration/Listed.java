package dev.fairtick.calibration;

import dev.fairtick.book.Quote;
import java.io.IOException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Consumer;

/** Quotes in memory, or the fault that reading them meets. */
record Listed(List<Quote> quotes, Exception fault) implements Ticks {
    Listed(List<Quote> quotes) {
        this(quotes, null);
    }

    @Override
    public int count() throws IOException {
        if (fault instanceof IOException passing) {
            throw passing;
        }
        if (fault != null) {
            throw (RuntimeException) fault;
        }
        return quotes.size();
    }

    @Override
    public ZoneId zone() {
        return ZoneOffset.UTC;
    }

    @Override
    public void forEach(ZoneId zone, Consumer<Quote> action) {
        quotes.forEach(action);
    }
}
