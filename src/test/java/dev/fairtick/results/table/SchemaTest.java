package dev.fairtick.results.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;
import org.junit.jupiter.api.Test;

/** Everything that lists tables or columns follows data-schema/results.sql. */
class SchemaTest {
    private static final Path VIEWS = Path.of("data-schema/views.sql");
    private static final String FROM = "-- They are generated from results.sql.\n";
    private static final String UNTIL = "-- The lake.\n";

    private static final Map<String, String> DUCKDB_TYPES = Map.of("STRING", "TEXT", "TIMESTAMP", "TIMESTAMPTZ");

    @Test
    void everyDeclaredTableHasARole() throws IOException {
        assertThat(Pattern.compile("CREATE TABLE (\\w+)")
                        .matcher(Files.readString(Path.of("data-schema/results.sql")))
                        .results()
                        .map(table -> table.group(1)))
                .containsExactlyInAnyOrderElementsOf(
                        Stream.of(Table.values()).map(Table::label).toList());
    }

    @Test
    void aColumnOfAnotherTypeThanTheDeclaredOneIsRefused() {
        assertThatThrownBy(() -> new ResultRow(Table.FITS).set(Column.number("events"), 1.0))
                .hasMessageContaining("results.sql");
    }

    @Test
    void theViewsForDuckDbAreUpToDate() throws IOException {
        String text = Files.readString(VIEWS);
        String generated = text.substring(0, text.indexOf(FROM) + FROM.length())
                + Stream.of(Table.values()).map(SchemaTest::view).collect(Collectors.joining())
                + text.substring(text.indexOf(UNTIL));
        if (Boolean.getBoolean("fairtick.generate")) {
            Files.writeString(VIEWS, generated);
        }

        assertThat(Files.readString(VIEWS))
                .as("run mvn -Dquick test -Dtest=SchemaTest -Dfairtick.generate")
                .isEqualTo(generated);
    }

    private static String view(Table table) {
        // A column's words are joined by ~ while the list is wrapped, so that no line ends within one.
        String columns = Stream.of(table.ddl().split(", "))
                .map(column -> column.split(" "))
                .map(words -> "NULL::" + DUCKDB_TYPES.getOrDefault(words[1], words[1]) + "~AS~" + words[0])
                .collect(Collectors.joining(", "));
        return "CREATE OR REPLACE TEMP VIEW " + table.label() + " AS\n  "
                + WordUtils.wrap("SELECT " + columns, 116, "\n    ", false).replace('~', ' ')
                + "\n  WHERE false UNION ALL BY NAME FROM stored('" + table.label() + "');\n\n";
    }
}
