package dev.fairtick;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.stream.Stream;
import org.duckdb.DuckDBConnection;

/** Another writer and reader of Parquet, as a user would have. */
public final class DuckDb {
    /** Plain statements share one database, as starting one takes longer than most of them. */
    private static final DuckDBConnection SHARED = open();

    private DuckDb() {}

    /** Loads the views that are shipped for DuckDB, and runs a query over them. The lake may be null. */
    public static List<String> withViews(Path results, Path lake, String query) throws IOException {
        String variables = "set variable results = '" + results + "';"
                + (lake == null ? "" : "set variable lake = '" + lake.toString().replace("'", "''") + "';");
        return runAfter(DuckDb::open, variables + Files.readString(Path.of("data-schema/views.sql")), query);
    }

    /** Runs a statement, and returns its rows, if any, with their values as text joined by spaces. */
    public static List<String> run(String sql, Object... arguments) {
        return runAfter(SHARED::duplicate, "select 1", String.format(Locale.ROOT, sql, arguments));
    }

    private static DuckDBConnection open() {
        Properties settings = new Properties();
        settings.setProperty("autoinstall_known_extensions", "false");
        // Tests replace files within the same second, and must then read the new ones.
        settings.setProperty("enable_external_file_cache", "false");
        try {
            return DriverManager.getConnection("jdbc:duckdb:", settings).unwrap(DuckDBConnection.class);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    private interface Database {
        Connection connect() throws SQLException;
    }

    private static List<String> runAfter(Database database, String setUp, String sql) {
        try (Connection connection = database.connect();
                Statement statement = connection.createStatement()) {
            statement.execute(setUp);
            List<String> rows = new ArrayList<>();
            if (statement.execute(sql)) {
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
