package dev.fairtick.spark.query;

import dev.fairtick.results.Results;
import dev.fairtick.results.table.Table;
import dev.fairtick.spark.runtime.Cluster;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** The result tables as views of a Spark session. */
public final class Views {
    /** The views that are queries of the tables, by name. They are taken from the file that DuckDB loads. */
    private static final Map<String, String> DERIVED = derivedViews();

    private static final Pattern LISTS_TABLES = Pattern.compile("(?i)\\bshow\\b");

    private Views() {}

    /**
     * Defines a view of each table that a query names. One that has no files yet is there, and empty. A query that
     * lists tables gets them all, but without their rows.
     */
    public static void define(Cluster cluster, Results results, String query) throws IOException {
        results.checkReadable(cluster.log());
        SparkSession spark = cluster.spark();
        boolean lists = listsTables(query);
        for (Table table : Table.values()) {
            if (!lists && !isNamed(table, query)) {
                continue;
            }
            StructType schema = schemaOf(table);
            Dataset<Row> rows = isNamed(table, query)
                            && results.storage().status(results.folder(table)).isPresent()
                    ? spark.read()
                            .schema(schema)
                            .parquet(Cluster.literal(results.folder(table)))
                            .where(VersionCheck.of(results.storage()))
                    : spark.createDataFrame(List.<Row>of(), schema);
            rows.selectExpr(schema.fieldNames()).createOrReplaceTempView(table.label());
        }
        DERIVED.forEach((name, select) -> {
            if (lists || mayName(query, name)) {
                spark.sql(select).createOrReplaceTempView(name);
            }
        });
    }

    /** After a query has failed, refuses a file of its tables that is damaged or from a later release, by its name. */
    public static void blameFiles(Results results, String query) throws IOException {
        for (Table table : Table.values()) {
            if (isNamed(table, query)) {
                results.verify(table);
            }
        }
    }

    private static boolean isNamed(Table table, String query) {
        return mayName(query, table.label())
                || DERIVED.entrySet().stream()
                        .anyMatch(view ->
                                mayName(query, view.getKey()) && view.getValue().contains(table.label()));
    }

    /** The name of every view that {@code sql} can have. */
    public static List<String> names() {
        return Stream.of(
                        Stream.of(Table.values()).map(Table::label),
                        DERIVED.keySet().stream(),
                        TicksView.NAMES.stream())
                .flatMap(names -> names)
                .toList();
    }

    static boolean listsTables(String query) {
        return LISTS_TABLES.matcher(query).find();
    }

    private static Map<String, String> derivedViews() {
        try (InputStream in = Objects.requireNonNull(Views.class.getResourceAsStream("/dev/fairtick/views.sql"))) {
            String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
            return Pattern.compile("CREATE OR REPLACE TEMP VIEW (\\w+) AS\\s+([^;]+);")
                    .matcher(text.substring(text.indexOf("-- The views from here on")))
                    .results()
                    .collect(Collectors.toMap(view -> view.group(1), view -> view.group(2)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A query that puts names together as it runs may name any view. */
    static boolean mayName(String query, String view) {
        return Stream.of(view, "identifier", "execute").anyMatch(query.toLowerCase(Locale.ROOT)::contains);
    }

    /**
     * The same rows with arrays, maps and structs as JSON text, and bytes in hexadecimal. Column names are not kept.
     */
    public static Dataset<Row> flatten(Dataset<Row> rows) {
        StructField[] fields = rows.schema().fields();
        String[] names =
                IntStream.range(0, fields.length).mapToObj(i -> "c" + i).toArray(String[]::new);
        return rows.toDF(names)
                .selectExpr(IntStream.range(0, fields.length)
                        .mapToObj(i -> switch (fields[i].dataType().typeName()) {
                            case "array", "map", "struct" -> "to_json(" + names[i] + ")";
                            case "binary" -> "hex(" + names[i] + ")";
                            default -> names[i];
                        })
                        .toArray(String[]::new));
    }

    /** A table's schema. Its timestamps are instants, whichever type a session takes TIMESTAMP to mean. */
    public static StructType schemaOf(Table table) {
        return StructType.fromDDL(table.ddl().replace(" TIMESTAMP", " TIMESTAMP_LTZ"));
    }
}
