package dev.fairtick.results.table;

import dev.fairtick.io.parquet.ParquetField;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads the tables' columns from data-schema/results.sql, which is the one place that declares them. */
final class Schema {
    private static final Pattern TABLE =
            Pattern.compile("CREATE TABLE (\\w+) \\(\\s*model STRING,\\s*date DATE,([^)]*)\\)");

    private static final Map<String, List<ParquetField>> FIELDS = read();

    private Schema() {}

    /** The columns of a table's files, which leave out the two that its folders give. */
    static List<ParquetField> fieldsOf(String table) {
        return Objects.requireNonNull(FIELDS.get(table), () -> "results.sql does not declare " + table);
    }

    private static Map<String, List<ParquetField>> read() {
        try (InputStream in = Objects.requireNonNull(Schema.class.getResourceAsStream("/dev/fairtick/results.sql"))) {
            String ddl = new String(in.readAllBytes(), StandardCharsets.UTF_8).replaceAll("--.*", "");
            return TABLE.matcher(ddl)
                    .results()
                    .collect(Collectors.toMap(table -> table.group(1), table -> ParquetField.parse(table.group(2))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
