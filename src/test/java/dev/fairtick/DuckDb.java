package dev.fairtick;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Another writer and reader of Parquet, as a user would have. */
public final class DuckDb {
    private DuckDb() {}

    /** Runs a statement, and returns its rows, if any, with their values as text joined by spaces. */
    public static List<String> run(String sql, Object... arguments) {
        try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
                Statement statement = connection.createStatement()) {
            statement.execute("set autoinstall_known_extensions = false");
            List<String> rows = new ArrayList<>();
            if (statement.execute(String.format(Locale.ROOT, sql, arguments))) {
                ResultSet results = statement.getResultSet();
                while (results.next()) {
                    List<String> values = new ArrayList<>();
                    for (int column = 1; column <= results.getMetaData().getColumnCount(); column++) {
                        values.add(results.getString(column));
                    }
                    rows.add(String.join(" ", values));
                }
            }
            return rows;
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    /** An expression that reads a result table. */
    public static String table(Path results, String name) {
        return "read_parquet('" + results + "/" + name + "/*/*/*.parquet', hive_partitioning = true)";
    }

    /** Every estimate, fit and diagnostic, without what differs from run to run. */
    public static List<String> numbers(Path results) {
        return Stream.of(
                        run("select * exclude (run_id) from %s order by all", table(results, "coefficients")),
                        run(
                                "select * exclude (run_id, seconds_taken) from %s order by all",
                                table(results, "correlations")),
                        run(
                                "select * exclude (run_id, seconds_taken, fingerprint) from %s order by all",
                                table(results, "fits")),
                        run("select * exclude (run_id) from %s order by all", table(results, "covariances")),
                        run("select * exclude (run_id) from %s order by all", table(results, "diagnostics")))
                .flatMap(List::stream)
                .toList();
    }
}
