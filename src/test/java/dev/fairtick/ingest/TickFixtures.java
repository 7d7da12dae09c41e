package dev.fairtick.ingest;

import dev.fairtick.book.OrderEvent;
import dev.fairtick.book.Quote;
import dev.fairtick.lake.Lakes;
import dev.fairtick.lake.TickKind;
import dev.fairtick.settings.InputSettings;
import dev.fairtick.settings.SettingsLoader;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Reads a file as ingest does, for New York, under its defaults or some settings. */
public final class TickFixtures {
    private TickFixtures() {}

    public static List<Tick> read(Path file) throws IOException {
        return read(file, "");
    }

    /** The quotes alone. */
    public static List<Tick> read(Path file, String settings) throws IOException {
        return read(file, options(settings), warning -> {}).stream()
                .filter(tick -> tick.kind() == TickKind.QUOTES)
                .toList();
    }

    public static List<String> warnings(Path file, String settings) throws IOException {
        List<String> warnings = new ArrayList<>();
        read(file, options(settings), warnings::add);
        return warnings;
    }

    public static List<Tick> read(Path file, IngestOptions options, Consumer<String> warnings) throws IOException {
        try (TickFile ticks = TickFiles.open(Lakes.STORAGE, Lakes.STORAGE.resolve(file.toString()), options)) {
            List<Tick> all =
                    Stream.generate(ticks::next).takeWhile(Objects::nonNull).toList();
            ticks.warnings().forEach(warnings);
            return all;
        }
    }

    /** Takes the keys of the block {@code ingest}. */
    public static IngestOptions options(String settings) {
        return InputSettings.ingest(SettingsLoader.parse("zone = America/New_York, ingest {" + settings + "}"));
    }

    /** Each tick as its symbol, its instant and the top of the book. */
    public static List<String> rows(Path file, String settings) throws IOException {
        return read(file, settings).stream()
                .map(tick -> tick.symbol() + " "
                        + Instant.ofEpochSecond(0, tick.quote().nanos()) + " " + top(tick.quote()))
                .toList();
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
