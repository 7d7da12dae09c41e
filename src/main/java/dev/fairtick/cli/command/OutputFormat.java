package dev.fairtick.cli.command;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How rows are printed. The table rounds to six digits; CSV and JSON keep all. */
enum OutputFormat {
    TABLE,
    CSV,
    JSON;

    private static final MathContext TABLE_DIGITS = new MathContext(6);

    void print(List<String> columns, List<List<@Nullable Object>> rows, PrintWriter out) {
        List<String> lines =
                switch (this) {
                    case TABLE -> table(columns, rows);
                    case CSV ->
                        Stream.<List<?>>concat(Stream.of(columns), rows.stream())
                                .map(OutputFormat::csv)
                                .toList();
                    case JSON ->
                        List.of(rows.stream()
                                .map(row -> json(columns, row))
                                .collect(Collectors.joining(",", "[", rows.isEmpty() ? "]" : "\n]")));
                };
        lines.forEach(out::println);
    }

    private static List<String> table(List<String> columns, List<List<@Nullable Object>> rows) {
        List<List<String>> cells = new ArrayList<>(List.of(columns));
        rows.forEach(row -> cells.add(row.stream().map(OutputFormat::cell).toList()));
        List<StringBuilder> lines =
                Stream.generate(StringBuilder::new).limit(cells.size() + 1L).toList();
        for (int i = 0; i < columns.size(); i++) {
            int column = i;
            int width = cells.stream()
                    .mapToInt(row -> row.get(column).length())
                    .max()
                    .orElseThrow();
            boolean numeric = rows.stream().anyMatch(row -> row.get(column) instanceof Number);
            for (int row = 0; row < cells.size(); row++) {
                String text = cells.get(row).get(column);
                String padding = " ".repeat(width - text.length());
                lines.get(row == 0 ? 0 : row + 1)
                        .append(numeric ? padding + text : text + padding)
                        .append("  ");
            }
            lines.get(1).append("-".repeat(width)).append("  ");
        }
        return lines.stream().map(line -> line.toString().stripTrailing()).toList();
    }

    private static String cell(@Nullable Object value) {
        if (value instanceof Double number && Double.isFinite(number)) {
            BigDecimal rounded = BigDecimal.valueOf(number).round(TABLE_DIGITS).stripTrailingZeros();
            return Math.abs(rounded.scale()) > 12 ? rounded.toString() : rounded.toPlainString();
        }
        return value == null ? "" : value.toString().replaceAll("\\p{Cntrl}", " ");
    }

    /** Null is an empty field, and empty text a quoted one. */
    private static String csv(List<?> row) {
        return row.stream()
                .map(value -> {
                    String text = value == null ? "" : value.toString();
                    boolean plain = value == null || text.matches("[^,\"\\r\\n]+");
                    return plain ? text : '"' + text.replace("\"", "\"\"") + '"';
                })
                .collect(Collectors.joining(","));
    }

    private static String json(List<String> columns, List<@Nullable Object> row) {
        return IntStream.range(0, row.size())
                .mapToObj(i -> json(columns.get(i)) + ":" + json(row.get(i)))
                .collect(Collectors.joining(",", "\n{", "}"));
    }

    private static String json(@Nullable Object value) {
        boolean bare = value == null
                || value instanceof Boolean
                || (value instanceof Number number && Double.isFinite(number.doubleValue()));
        return bare
                ? String.valueOf(value)
                : '"' + new String(JsonStringEncoder.getInstance().quoteAsString(String.valueOf(value))) + '"';
    }
}
