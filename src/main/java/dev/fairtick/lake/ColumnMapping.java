package dev.fairtick.lake;

import dev.fairtick.BadInputException;
import dev.fairtick.io.fs.HiveNames;
import dev.fairtick.io.text.TimeFormat;
import java.io.Serializable;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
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
    /** Setting an optional field's column to this word has any such column ignored. */
    public static final String NONE = "none";

    private static final Pattern SPEAKS_OF_SIDE = Pattern.compile("bid|ask|offer|ofr|buy|sell|^[ab][sqv]");
    private static final Pattern SPEAKS_OF_SIZE =
            Pattern.compile("siz|sz|qty|quant|vol|amount|amt|depth|lots|shares|^[ab][sqv]\\d?$");

    public ColumnMapping {
        // In order, as its text is part of a fit's fingerprint.
        named = Collections.unmodifiableMap(new TreeMap<>(named));
    }

    /** A name as it is compared. */
    public static String simplify(String name) {
        StringBuilder kept = new StringBuilder();
        String lower = name.toLowerCase(Locale.ROOT);
        for (int at = 0; at < lower.length(); at = lower.offsetByCodePoints(at, 1)) {
            if (Character.isLetterOrDigit(lower.codePointAt(at))) {
                kept.appendCodePoint(lower.codePointAt(at));
            }
        }
        return kept.toString();
    }

    /** Whether two names are the same as they are compared. */
    public static boolean same(String name, String other) {
        return simplify(name).equals(simplify(other));
    }

    /** Whether a column could be this field. */
    public boolean matches(Field field, String column) {
        return isUsual(field, column)
                || (!named.containsKey(field) && laterNames(field).anyMatch(alias -> isAlias(field, alias, column)));
    }

    /** Gives the fields that a column could be, as {@link #matches} would, but quickly for many names. */
    public Function<String, Set<Field>> recogniser() {
        Map<String, Set<Field>> byName = new HashMap<>();
        for (Field field : Field.values()) {
            Stream<String> names = named.containsKey(field)
                    ? Stream.of(named.get(field))
                    : Stream.concat(field.names().stream(), field.aliases().stream());
            names.forEach(name -> byName.computeIfAbsent(simplify(name), key -> EnumSet.noneOf(Field.class))
                    .add(field));
        }
        return column -> {
            Set<Field> fields = byName.get(simplify(column));
            return fields != null ? fields : byName.getOrDefault(simplify(TimeFormat.withoutZone(column)), Set.of());
        };
    }

    /** Whether the user has named a field's column, or a file has it under a usual name. */
    public boolean hasUsual(Field field, List<String> columns) {
        return named.containsKey(field) || columns.stream().anyMatch(column -> isUsual(field, column));
    }

    /** The column of an optional field, if the file has one. A column that the user has named must be there. */
    public Optional<String> find(Field field, List<String> columns, String place) {
        if (NONE.equals(named.get(field))) {
            return Optional.empty();
        }
        if (!hasUsual(field, columns)) {
            // A plain name comes before one with a zone in it. A date serves as a timestamp only for want of any other.
            Stream<String> plain = field.aliases().stream()
                    .filter(alias -> !(field == Field.TIMESTAMP && alias.equals("date")))
                    .flatMap(alias -> columns.stream().filter(column -> same(alias, column)));
            return Stream.concat(
                            plain,
                            laterNames(field)
                                    .flatMap(alias -> columns.stream().filter(column -> isAlias(field, alias, column))))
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

    /** The value of a field in a folder above a file, such as {@code exchange=N} or {@code dt=2024-01-02}. */
    public Optional<String> ofFolder(Field field, Path file) {
        return folderKeys(field)
                .flatMap(key -> HiveNames.valueAbove(file, key).stream())
                .findFirst();
    }

    /** This mapping, with a vendor's own column for each field that the user has not named. */
    public ColumnMapping orElse(Map<Field, String> defaults) {
        Map<Field, String> all = new HashMap<>(defaults);
        all.putAll(named);
        return new ColumnMapping(setting, all);
    }

    /** Whether the user has named columns by their positions. */
    public boolean isNumbered() {
        return named.values().stream().anyMatch(name -> name.matches("\\d+"));
    }

    /**
     * The prices, and the sizes unless there are none. A column that speaks of a side and an amount may be a size under
     * a name that is not known, so then the user has to say that there is none.
     */
    public List<Field> fieldsOfTop(List<String> columns) {
        List<Field> sizes = List.of(Field.BID_SIZE, Field.ASK_SIZE);
        boolean declined = sizes.stream().anyMatch(size -> NONE.equals(named.get(size)));
        boolean absent = sizes.stream().noneMatch(named::containsKey)
                && columns.stream()
                        .noneMatch(column -> sizes.stream().anyMatch(size -> matches(size, column))
                                || (SPEAKS_OF_SIZE.matcher(simplify(column)).find()
                                        && SPEAKS_OF_SIDE
                                                .matcher(simplify(column))
                                                .find()));
        return declined || absent
                ? List.of(Field.BID, Field.ASK)
                : List.of(Field.BID, Field.ASK, Field.BID_SIZE, Field.ASK_SIZE);
    }

    public String require(Field field, List<String> columns, String place) {
        return find(field, columns, place).orElseThrow(() -> missing(field, columns, place));
    }

    /** The keys that a folder of this field may have, the likeliest first. */
    Stream<String> folderKeys(Field field) {
        Stream<String> usual = Stream.concat(field.names().stream(), field.aliases().stream());
        String given = named.get(field);
        return given == null ? usual : field == Field.VENUE ? Stream.of(given) : Stream.concat(Stream.of(given), usual);
    }

    /** The aliases, after the usual names again if those may have a zone with them, as timestamp_utc has. */
    private static Stream<String> laterNames(Field field) {
        return Stream.concat(field.isOnAClock() ? field.names().stream() : Stream.empty(), field.aliases().stream());
    }

    private static boolean isAlias(Field field, String alias, String column) {
        return same(alias, field.isOnAClock() ? TimeFormat.withoutZone(column) : column);
    }

    private boolean isUsual(Field field, String column) {
        return (named.containsKey(field) ? List.of(named.get(field)) : field.names())
                .stream().anyMatch(name -> same(name, column));
    }

    private BadInputException missing(Field field, List<String> columns, String place) {
        String wanted =
                named.getOrDefault(field, field.names().isEmpty() ? field.key() : String.join(" or ", field.names()));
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
