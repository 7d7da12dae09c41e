package dev.fairtick.ingest.databento;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.fairtick.BadInputException;
import dev.fairtick.ingest.IngestOptions;
import dev.fairtick.io.fs.Storage;
import dev.fairtick.io.text.CsvSheet;
import dev.fairtick.io.text.Sheet;
import java.io.IOException;
import java.io.InputStream;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.hadoop.fs.Path;

/** Which symbol each of Databento's instrument numbers stands for. A number holds for certain days of UTC only. */
final class Symbology {
    /** A symbol, and the day on which it no longer holds. */
    private record Interval(String symbol, long untilDay) {}

    private final Map<String, NavigableMap<Long, Interval>> byId = new HashMap<>();

    /** That of the batch job which a file came in, from {@code symbology.csv} or {@code .json} beside it. */
    static Symbology beside(Storage storage, Path file, IngestOptions options) throws IOException {
        Symbology symbology = new Symbology();
        Path table = new Path(file.getParent(), "symbology.csv");
        Path json = new Path(file.getParent(), "symbology.json");
        Path found = storage.status(table).isPresent() ? table : json;
        try {
            if (found.equals(table)) {
                symbology.readTable(storage, table, options);
            } else if (storage.status(json).isPresent()) {
                symbology.readJson(storage, json);
            }
        } catch (DateTimeException | JsonProcessingException | IndexOutOfBoundsException e) {
            throw new BadInputException(Storage.show(found) + " is not as Databento writes it: fetch it again", e);
        }
        return symbology;
    }

    /** Days count from the epoch. */
    void put(String id, String symbol, long firstDay, long untilDay) {
        byId.computeIfAbsent(id, key -> new TreeMap<>()).put(firstDay, new Interval(symbol, untilDay));
    }

    /** Empty if the number has no symbol on that day. */
    String symbol(String id, long day) {
        Map.Entry<Long, Interval> entry =
                byId.getOrDefault(id, Collections.emptyNavigableMap()).floorEntry(day);
        return entry == null || day >= entry.getValue().untilDay()
                ? ""
                : entry.getValue().symbol();
    }

    boolean isEmpty() {
        return byId.isEmpty();
    }

    private void readTable(Storage storage, Path table, IngestOptions options) throws IOException {
        try (Sheet sheet = CsvSheet.open(storage, table, options.csvHints(), List.of())) {
            List<String> names = sheet.names();
            while (sheet.next()) {
                long day = LocalDate.parse(sheet.text(names.indexOf("date"))).toEpochDay();
                put(sheet.text(names.indexOf("instrument_id")), sheet.text(names.indexOf("raw_symbol")), day, day + 1);
            }
        }
    }

    private void readJson(Storage storage, Path json) throws IOException {
        try (InputStream in = storage.open(json)) {
            JsonNode result = new ObjectMapper().readTree(in).path("result");
            result.fieldNames()
                    .forEachRemaining(symbol -> result.path(symbol)
                            .forEach(interval -> put(
                                    interval.path("s").asText(),
                                    symbol,
                                    LocalDate.parse(interval.path("d0").asText())
                                            .toEpochDay(),
                                    LocalDate.parse(interval.path("d1").asText())
                                            .toEpochDay())));
        }
    }
}
