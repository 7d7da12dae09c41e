package dev.fairtick.pipeline;

import dev.fairtick.book.QueueModel;
import dev.fairtick.results.Publication;
import dev.fairtick.results.ResultRow;
import dev.fairtick.results.Results;
import dev.fairtick.results.Table;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The rows of one model and date in the tables of a calibration. */
public record DayRows(String model, LocalDate date, Map<Table, List<ResultRow>> tables) {
    /** In the order in which they are put in place. */
    static final List<Table> TABLES = List.of(
            Table.COEFFICIENTS,
            Table.CORRELATIONS,
            Table.LAWS,
            Table.BASELINES,
            Table.DIAGNOSTICS,
            Table.RESIDUALS,
            Table.FITS);

    static DayRows read(Results results, String model, LocalDate date, List<Table> wanted) throws IOException {
        Map<Table, List<ResultRow>> tables = new EnumMap<>(Table.class);
        for (Table table : wanted) {
            tables.put(table, results.read(Results.File.ofDay(table, model, date)));
        }
        return new DayRows(model, date, tables);
    }

    /** The day with these rows in each table. */
    static DayRows of(String model, LocalDate date, Function<Table, Stream<ResultRow>> rows) {
        return new DayRows(
                model,
                date,
                TABLES.stream()
                        .collect(Collectors.toMap(
                                table -> table, table -> rows.apply(table).toList())));
    }

    public List<ResultRow> rows(Table table) {
        return tables.getOrDefault(table, List.of());
    }

    /** The one symbol of a row, or the two of a pair. */
    public static List<String> symbols(ResultRow row) {
        return row.get("symbol") == null
                ? List.of(row.text("symbol_1"), row.text("symbol_2"))
                : List.of(row.text("symbol"));
    }

    /** The rows of the stocks' own fits, by symbol. */
    Map<String, List<ResultRow>> ownRows(Table table) {
        return rows(table).stream().filter(DayRows::isOwn).collect(Collectors.groupingBy(row -> row.text("symbol")));
    }

    void putIn(Publication publication) throws IOException {
        for (Table table : TABLES) {
            if (table != Table.LAWS || model.equals(QueueModel.NAME)) {
                publication.put(Results.File.ofDay(table, model, date), rows(table));
            }
        }
    }

    DayRows without(Predicate<ResultRow> dropped) {
        return of(model, date, table -> rows(table).stream().filter(dropped.negate()));
    }

    /** The fingerprint of a stock's own fit; empty if it has none. */
    Function<String, String> fingerprints() {
        Map<String, List<ResultRow>> fits = ownRows(Table.FITS);
        return symbol ->
                fits.getOrDefault(symbol, List.of(new ResultRow())).get(0).text("fingerprint");
    }

    /**
     * These stored rows, updated by the new ones. Rows of other symbols and baskets stay, unless they rest on a stock
     * whose inputs or settings have changed, or that has left their basket.
     *
     * @param baskets the members of the baskets that were asked for
     */
    DayRows updatedBy(DayRows fresh, Map<String, List<String>> baskets) {
        Function<String, String> before = fingerprints();
        Function<String, String> after = fresh.fingerprints();
        Set<String> refitted = fresh.ownRows(Table.FITS).keySet();
        Predicate<String> changed =
                symbol -> refitted.contains(symbol) && !after.apply(symbol).equals(before.apply(symbol));
        Map<String, Set<String>> members = new HashMap<>();
        baskets.forEach((name, symbols) -> members.put(name, Set.copyOf(symbols)));
        // The default basket is whatever a run has, so a stock does not leave it.
        members.remove(Selection.DEFAULT_BASKET);
        Predicate<ResultRow> outdated = row -> symbols(row).stream().anyMatch(changed)
                || !members.getOrDefault(row.text("basket"), Set.copyOf(symbols(row)))
                        .containsAll(symbols(row));
        Set<List<Object>> freshPairs =
                fresh.rows(Table.CORRELATIONS).stream().map(DayRows::key).collect(Collectors.toSet());
        // Every row of a joint fit rests on every member, so it goes as a whole.
        Set<String> replacedWhole = baskets(rows(Table.FITS).stream().filter(outdated));
        replacedWhole.addAll(baskets(fresh.rows(Table.FITS).stream()));
        DayRows kept = without(row -> isOwn(row)
                ? refitted.contains(row.text("symbol"))
                : outdated.test(row) || replacedWhole.contains(row.text("basket")) || freshPairs.contains(key(row)));
        Comparator<ResultRow> order = Comparator.comparing((ResultRow row) -> row.text("basket"))
                .thenComparing(row -> String.join("\0", symbols(row)));
        return of(model, date, table -> {
            List<ResultRow> merged = Stream.concat(kept.rows(table).stream(), fresh.rows(table).stream())
                    .sorted(order)
                    .toList();
            return (table == Table.CORRELATIONS ? BasketMatrices.positiveDefinite(merged) : merged).stream();
        });
    }

    private static List<Object> key(ResultRow row) {
        return List.of(row.text("basket"), symbols(row));
    }

    private static Set<String> baskets(Stream<ResultRow> rows) {
        return rows.filter(row -> !isOwn(row))
                .map(row -> row.text("basket"))
                .collect(Collectors.toCollection(HashSet::new));
    }

    private static boolean isOwn(ResultRow row) {
        return row.get("basket") == null;
    }
}
