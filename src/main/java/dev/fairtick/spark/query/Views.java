package dev.fairtick.spark.query;

import dev.fairtick.results.Results;
import dev.fairtick.results.table.Table;
import dev.fairtick.spark.runtime.Cluster;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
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
                           WHEN c.term IN ('efficient', 'spread') THEN -1
                           WHEN c.term RLIKE '^efficient_[0-9]+$' THEN -CAST(substr(c.term, 11) AS INT)
                           ELSE 0 END) AS factor
                  FROM coefficients c JOIN fits f
                    ON c.model = f.model AND c.date = f.date AND c.symbol = f.symbol AND c.basket <=> f.basket)
            """;

    private Views() {}

    /** Runs a query over the tables in a folder. A table that has no files yet is there, and empty. */
    public static Dataset<Row> query(Cluster cluster, String folder, String query) throws IOException {
        Results results = cluster.results(folder);
        results.checkReadable(cluster.log());
        SparkSession spark = cluster.spark();
        for (Table table : Table.values()) {
            // It has a file for each stock-day, which only a query that names it should wait for.
            boolean wanted = table != Table.EFFICIENT_PRICES
                    || query.toLowerCase(Locale.ROOT).contains(table.label());
            StructType schema = StructType.fromDDL(table.ddl());
            // Spark takes a path for a pattern, so its wildcards are escaped.
            String path = results.folder(table).toString().replaceAll("[\\\\*?\\[\\]{}]", "\\\\$0");
            Dataset<Row> rows =
                    wanted && results.storage().status(results.folder(table)).isPresent()
                            ? spark.read().schema(schema).parquet(path)
                            : spark.createDataFrame(List.<Row>of(), schema);
            rows.selectExpr(schema.fieldNames()).createOrReplaceTempView(table.label());
        }
        spark.sql(PRICE_UNITS).createOrReplaceTempView("coefficients_in_price_units");
        return spark.sql(query);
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
}
