package dev.fairtick.cli.command;

import dev.fairtick.BadInputException;
import dev.fairtick.spark.query.Views;
import dev.fairtick.spark.runtime.Cluster;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code sql}. */
@Command(name = "sql", description = "Runs a Spark SQL query over the result tables.")
@SuppressWarnings("NullAway.Init")
public final class SqlCommand extends BaseCommand {
    /**
     * The classes of SQLSTATE that blame a query: an unsupported feature, a subquery's size, a value, its syntax or
     * names.
     */
    private static final Pattern FAULT_OF_QUERY = Pattern.compile("(0A|21|22|42)...");

    @Option(names = "--results", required = true, paramLabel = "RESULTS", description = "The folder of result tables.")
    private String results;

    @Option(names = "--format", paramLabel = "NAME", description = "table, csv or json.")
    private OutputFormat format = OutputFormat.TABLE;

    @Parameters(
            paramLabel = "QUERY",
            description = "Over the views coefficients, correlations, fits and others: 'show tables' lists them.")
    private String query;

    @Override
    public Integer call() throws IOException {
        HeadStart.forQuery();
        settings();
        Cluster cluster = cluster();
        Views.define(cluster, cluster.results(results), query);
        try {
            Dataset<Row> answer = cluster.spark().sql(query);
            List<String> columns = List.of(answer.columns());
            List<Row> rows = Views.flatten(answer).collectAsList();
            format.print(
                    columns,
                    rows.stream()
                            .map(row -> IntStream.range(0, row.size())
                                    .<@Nullable Object>mapToObj(row::get)
                                    .toList())
                            .toList(),
                    out());
            return ExitCode.DONE;
        } catch (Exception e) { // Scala throws checked exceptions without declaring them.
            if (e instanceof AnalysisException
                    || Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
                            .anyMatch(SqlCommand::blamesQuery)) {
                throw new BadInputException(
                        "the query failed: "
                                + String.valueOf(e.getMessage())
                                        .strip()
                                        .lines()
                                        .findFirst()
                                        .orElse(""),
                        e);
            }
            Views.blameFiles(cluster.results(results), query);
            throw e;
        }
    }

    private static boolean blamesQuery(Throwable error) {
        return error instanceof SparkThrowable spark
                && FAULT_OF_QUERY.matcher(String.valueOf(spark.getSqlState())).matches();
    }
}
