package dev.fairtick.spark.query;

import dev.fairtick.results.Results;
import dev.fairtick.results.table.Table;
import dev.fairtick.spark.runtime.Cluster;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** The result tables as views of a Spark session. */
public final class Views {
    /** A term's estimate is per tick to some power, and a column signal has no unit that is known here. */
    private static final String PRICE_UNITS = """
            SELECT model, date, symbol, basket, event, term, estimate * factor AS estimate,
                   std_error * factor AS std_error, tick_size, run_id,
                   robust_std_error * factor AS robust_std_error
            FROM (SELECT c.*, f.tick_size, power(f.tick_size, CASE
                           WHEN c.term = 'volatility' THEN 1
                           WHEN c.term = 'efficient' OR (c.term = 'spread' AND c.model = 'signal') THEN -1
                           WHEN c.term RLIKE '^efficient_[0-9]+$' THEN -CAST(substr(c.term, 11) AS INT)
                           ELSE 0 END) AS factor
                  FROM coefficients c JOIN fits f
                    ON c.model = f.model AND c.date = f.date AND c.symbol = f.symbol AND c.basket <=> f.basket)
            """;

    private static final String PRICE_UNITS_VIEW = "coefficients_in_price_units";

    private static final Pattern LISTS_TABLES = Pattern.compile("(?i)\\bshow\\b");

    private Views() {}

    /**
     * Defines a view of each table that a query names. One that has no files yet is there, and empty. A query that
     * lists tables gets them all, but without their rows.
     */
    public static void define(Cluster cluster, Results results, String query) throws IOException {
        results.checkReadable(cluster.log());
        SparkSession spark = cluster.spark();
        boolean lists = LISTS_TABLES.matcher(query).find();
        boolean priceUnits = lists || names(query, PRICE_UNITS_VIEW);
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
                            .where(VersionCheck.of(results))
                    : spark.createDataFrame(List.<Row>of(), schema);
            rows.selectExpr(schema.fieldNames()).createOrReplaceTempView(table.label());
        }
        if (priceUnits) {
            spark.sql(PRICE_UNITS).createOrReplaceTempView(PRICE_UNITS_VIEW);
        }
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
        return names(query, table.label()) || (table == Table.FITS && names(query, PRICE_UNITS_VIEW));
    }

    /** A query that puts names together as it runs may name any view. */
    private static boolean names(String query, String view) {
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
