package dev.fairtick.lake;

import dev.fairtick.BadInputException;
import dev.fairtick.io.fs.HiveNames;
import dev.fairtick.io.fs.Storage;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;

/**
 * Reads the date in the names of folders: {@code date=2024-01-02}, {@code dt=20240102} or {@code year=/month=/day=}.
 */
public final class DateFolders {
    private static final Pattern DATE = Pattern.compile("(\\d{4})-?(\\d\\d)-?(\\d\\d)(?: 00:00:00(?:\\.0+)?)?");

    private DateFolders() {}

    /** The text of the date in the folders above a file. */
    public static Optional<String> above(Path file, ColumnMapping columns) {
        return columns.ofFolder(Field.DATE, file).map(value -> whole(value, file));
    }

    /** The date of a folder whose own name gives it, or completes it. */
    static LocalDate of(Path folder) {
        Matcher date = DATE.matcher(whole(HiveNames.valueOf(folder.getName()), folder));
        try {
            return LocalDate.parse(date.matches() ? date.replaceFirst("$1-$2-$3") : "");
        } catch (DateTimeParseException e) {
            throw new BadInputException(Storage.show(folder) + " names no date: call it like date=2013-10-07", e);
        }
    }

    /** A day of the month is joined with the year and the month above it. */
    private static String whole(String value, Path below) {
        Optional<String> year = HiveNames.valueAbove(below, "year");
        Optional<String> month = HiveNames.valueAbove(below, "month");
        return value.length() <= 2 && year.isPresent() && month.isPresent()
                ? year.get() + "-" + twoDigits(month.get()) + "-" + twoDigits(value)
                : value;
    }

    private static String twoDigits(String number) {
        return number.length() == 1 ? "0" + number : number;
    }
}
