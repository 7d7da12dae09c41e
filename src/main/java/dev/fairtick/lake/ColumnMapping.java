package dev.fairtick.lake;

import dev.fairtick.BadInputException;
import dev.fairtick.io.fs.HiveNames;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;

/**
 * Finds fields among a file's columns. Names are compared without regard to case, spaces and punctuation.
 *
 * @param setting where users name columns, for messages
 * @param named the columns that they have named there
 */
public record ColumnMapping(String setting, Map<Field, String> named) implements Serializable {
    /** Setting the venue's or the date's column to this word has any such column ignored. */
    private static final String NONE = "none";

    public ColumnMapping {
        named = Map.copyOf(named);
    }

    /** A name as it is compared. */
    public static String simplify(String name) {
        return name.toLowerCase(Locale.ROOT)
                .codePoints()
                .filter(Character::isLetterOrDigit)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
    }

    /** Whether two names are the same as they are compared. */
    public static boolean same(String name, String other) {
        return simplify(name).equals(simplify(other));
    }

    /** Whether a column could be this field. */
    public boolean matches(Field field, String column) {
        return isUsual(field, column)
                || (!named.containsKey(field) && field.aliases().stream().anyMatch(alias -> same(alias, column)));
    }

    /** Whether the user has named a field's column, or a file has it under a usual name. */
    public boolean hasUsual(Field field, List<String> columns) {
        return named.containsKey(field) || columns.stream().anyMatch(column -> isUsual(field, column));
    }

    /** The column of an optional field, if the file has one. A column that the user has named must be there. */
    public Optional<String> find(Field field, List<String> columns, String place) {
        if ((field == Field.VENUE || field == Field.DATE) && NONE.equals(named.get(field))) {
            return Optional.empty();
        }
        if (!hasUsual(field, columns)) {
            return field.aliases().stream()
                    .flatMap(alias -> columns.stream().filter(column -> same(alias, column)))
                    .findFirst();
        }
        List<String> found =
                columns.stream().filter(column -> isUsual(field, column)).toList();
        List<String> exact =
                found.stream().filter(column -> column.equals(named.get(field))).toList();
        if (found.size() > 1 && exact.size() != 1) {
            throw new BadInputException(place + " has more than one " + field.key() + " column " + found
                    + ": name one in " + setting + "." + field.key());
        }
        return Optional.of(Stream.concat(exact.stream(), found.stream())
                .findFirst()
                .orElseThrow(() -> missing(field, columns, place)));
    }

    /** The venue of a file under a folder such as {@code exchange=N}. */
    public Optional<String> venueOfFolder(Path file) {
        return (named.containsKey(Field.VENUE) ? List.of(named.get(Field.VENUE)) : Field.VENUE.aliases())
                .stream()
                        .flatMap(key -> HiveNames.valueAbove(file, key).stream())
                        .findFirst();
    }

    public String require(Field field, List<String> columns, String place) {
        return find(field, columns, place).orElseThrow(() -> missing(field, columns, place));
    }

    private boolean isUsual(Field field, String column) {
        return (named.containsKey(field) ? List.of(named.get(field)) : field.names())
                .stream().anyMatch(name -> same(name, column));
    }

    private BadInputException missing(Field field, List<String> columns, String place) {
        String wanted = named.getOrDefault(field, String.join(" or ", field.names()));
        String present = columns.stream()
                .limit(20)
                .map(name -> name.substring(0, Math.min(name.length(), 30)))
                .collect(Collectors.joining(", "));
        return new BadInputException(place + " has no column " + wanted + " (it has " + present
                + "): name the right one with --set " + setting + "." + field.key() + "=NAME"
                + (field == Field.SYMBOL && setting.startsWith("ingest")
                        ? ", or give --set ingest.symbol=SYMBOL"
                        : ""));
    }
}
