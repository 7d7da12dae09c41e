package dev.fairtick.ingest;

import dev.fairtick.book.Instruments;
import dev.fairtick.book.OrderEvent;
import dev.fairtick.book.Quote;
import dev.fairtick.io.fs.Storage;
import dev.fairtick.io.text.Numbers;
import dev.fairtick.lake.Conventions;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;

/** Reads a file as ingest does under its defaults, for New York. */
final class TickFixtures {
    private static final Storage STORAGE = new Storage(new Configuration());
    private static final IngestOptions OPTIONS = new IngestOptions(
            IngestOptions.Format.AUTO,
            Conventions.usual("ingest"),
            new Instruments(ZoneId.of("America/New_York"), Map.of(), Map.of()),
            "",
            "",
            Numbers.UNKNOWN,
            "UTF-8",
            5);

    private TickFixtures() {}

    static List<Tick> read(Path file) throws IOException {
        try (TickFile ticks = TickFiles.open(STORAGE, STORAGE.resolve(file.toString()), OPTIONS)) {
            return Stream.generate(ticks::next).takeWhile(Objects::nonNull).toList();
        }
    }

    static String top(Quote quote) {
        return quote.bid() + " " + quote.ask() + " " + quote.bidSize() + " " + quote.askSize();
    }

    /** Each row as its event, and then the top of the book. */
    static List<String> flow(Path file) throws IOException {
        return read(file).stream()
                .map(tick -> {
                    OrderEvent event = OrderEvent.in(tick.quote().columns());
                    return (event == null
                                    ? "none"
                                    : event.kind() + " " + event.side() + " " + event.size() + " at " + event.price())
                            + ": " + top(tick.quote());
                })
                .toList();
    }
}
