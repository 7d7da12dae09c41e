package dev.fairtick.ingest.quotes;

import dev.fairtick.BadInputException;
import dev.fairtick.ingest.Header;
import dev.fairtick.ingest.IngestOptions;
import dev.fairtick.ingest.Reading;
import dev.fairtick.ingest.TickFile;
import dev.fairtick.io.text.Sheet;
import dev.fairtick.io.text.TimeFormat;
import dev.fairtick.io.text.Timestamps;
import dev.fairtick.lake.DateFolders;
import dev.fairtick.lake.Field;
import java.time.ZoneId;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;

/** A file whose rows each have a time, and perhaps a symbol and a venue, under named columns. */
abstract class NamedColumnsFile extends TickFile {
    static final Pattern BINANCE = Pattern.compile("(?i)(.+?)[-_]bookTicker\\b.*");

    private static final Pattern DATE_IN_NAME =
            Pattern.compile("(?<!\\d)((?:19|20)\\d\\d)([-_.]?)(0[1-9]|1[0-2])\\2(0[1-9]|[12]\\d|3[01])(?!\\d)");

    private static final Pattern UTC_IN_NAME = Pattern.compile("(?i)[-_. ](utc|gmt)(?![a-z+]|-\\d\\d?\\D)");

    final Timestamps timestamps;
    final int time;
    final int symbol;

    private final String fileSymbol;
    private final String fileVenue;
    private final int milliseconds;
    private final int symbolSuffix;
    private final int venue;

    NamedColumnsFile(Sheet sheet, Path file, IngestOptions options) {
        super(sheet, options);
        fileSymbol = options.symbol().isEmpty() ? symbolOf(file) : options.symbol();
        time = require(Field.TIMESTAMP);
        milliseconds = find(Field.MILLISECONDS);
        int date = find(Field.DATE);
        String fileDate = dateOf(file);
        TimeFormat format = options.conventions().time().forColumn(sheet.names().get(time));
        timestamps = new Timestamps(
                orFilesClock(date < 0 ? format : dateOnSameClock(format, date), file),
                () -> date < 0 || date == time ? fileDate : sheet.text(date));
        symbol = symbolColumn(fileSymbol);
        symbolSuffix = symbol >= 0 && symbol == find("sym_root") ? find("sym_suffix") : -1;
        venue = find(Field.VENUE);
        fileVenue = folderVenue(file);
    }

    /** Reads the current row, which is of a venue that is wanted. */
    abstract void readRow(String name, String place, long nanos);

    @Override
    protected void readRow() {
        String place = venue < 0 ? fileVenue : text(venue);
        if (keeps(place)) {
            String name = symbol < 0 ? fileSymbol : text(symbol);
            name = symbolSuffix < 0 || text(symbolSuffix).isEmpty() ? name : name + "." + text(symbolSuffix);
            long nanos = nanos(zone(name));
            long latest = latest(name, place, nanos);
            readRow(name, place, isIncremental() ? latest : nanos);
        }
    }

    long nanos(ZoneId zone) {
        long nanos = sheet.nanos(time, timestamps, zone);
        return milliseconds < 0 ? nanos : Timestamps.plusMillis(nanos, sheet.number(milliseconds));
    }

    final Reading reading(String layout, String moreColumns) {
        double scale = options.conventions().priceScale();
        return new Reading(
                layout, columnsTaken() + moreColumns, timestamps.describe(), Double.isNaN(scale) ? 1 : scale);
    }

    @Override
    protected String explain(BadInputException error) {
        try {
            String text = text(time);
            return text.chars().anyMatch(Character::isDigit)
                    ? super.explain(error)
                    : "this is no quote, as its timestamp is '" + text
                            + "': correct it, or remove the row if it has units or totals";
        } catch (BadInputException e) {
            return super.explain(error);
        }
    }

    private String symbolOf(Path file) {
        Matcher binance = BINANCE.matcher(file.getName());
        return binance.matches()
                ? binance.group(1)
                : sheet.symbol()
                        .or(() -> options.columns().ofFolder(Field.SYMBOL, file))
                        .orElse("");
    }

    /** From a folder such as {@code date=2024-01-02}, or else from the file's name if that has just one date. */
    private String dateOf(Path file) {
        List<String> named = DATE_IN_NAME
                .matcher(file.getName())
                .results()
                .map(date -> date.group(1) + "-" + date.group(3) + "-" + date.group(4))
                .distinct()
                .toList();
        return DateFolders.above(file, options.columns()).orElse(named.size() == 1 ? named.get(0) : "");
    }

    /** UTC in a column of zones, or as a word of the file's name, gives the clock unless the time is called local. */
    private TimeFormat orFilesClock(TimeFormat format, Path file) {
        if (format.zone() != null || sheet.names().get(time).matches("(?i).*(local|\\[L]).*")) {
            return format;
        }
        List<String> zones = new Header(sheet.names())
                .first("timezone", "tz").stream()
                        .flatMap(name -> sheet.sample(sheet.names().indexOf(name)).stream())
                        .map(row -> row[0])
                        .distinct()
                        .toList();
        boolean inUtc = UTC_IN_NAME.matcher(file.getName()).find()
                || (!zones.isEmpty() && zones.stream().allMatch(zone -> zone.matches("(?i)(Etc/)?(UTC|GMT)|Z")));
        return inUtc ? format.orZone(ZoneId.of("UTC")) : format;
    }

    /** A date in GMT makes its time of day GMT too, unless that is marked as local. */
    private TimeFormat dateOnSameClock(TimeFormat format, int date) {
        String timeName = sheet.names().get(time);
        String dateName = sheet.names().get(date);
        if ((timeName.contains("[L]") && dateName.contains("[G]"))
                || (timeName.contains("[G]") && dateName.contains("[L]"))) {
            throw new BadInputException(sheet.place() + " has " + dateName + " and " + timeName
                    + " on different clocks: name two that agree in ingest.columns.date and ingest.columns.timestamp");
        }
        return format.forColumn(dateName);
    }
}
