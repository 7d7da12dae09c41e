package dev.fairtick.cli.command;

import dev.fairtick.BadInputException;
import dev.fairtick.Causes;
import dev.fairtick.cli.text.OutputFormat;
import dev.fairtick.spark.query.Statements;
import dev.fairtick.spark.query.TicksView;
import dev.fairtick.spark.query.Views;
import dev.fairtick.spark.runtime.Cluster;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code sql}. */
@Command(
        name = "sql",
        description = "Runs a Spark SQL query over the result tables, and the ticks of a lake.",
        footer = """

        Examples:
          jobs/fairtick sql --results results "select * from problems"
          jobs/fairtick sql --results results --format csv "select * from coefficients"
          jobs/fairtick sql --lake lake "select symbol, date, count(*) from ticks group by 1, 2"

        data-schema/queries.md has more, and data-schema/results.sql has every column.""")
@SuppressWarnings("NullAway.Init")
public final class SqlCommand extends BaseCommand {
    /**
     * The classes of SQLSTATE that blame a query: an unsupported feature, a subquery's size, a value, its syntax or
     * names.
     */
    private static final Pattern FAULT_OF_QUERY = Pattern.compile("(0A|21|22|42)...");

    /** The views that have prices with more digits than a quote. */
    private static final Pattern OF_PRICES = Pattern.compile("(?i)\\b(efficient_prices|ticks|trades|study_path)\\b");

    private static final Pattern NO_TABLE = Pattern.compile("TABLE_OR_VIEW_NOT_FOUND[^`]*`([^`]*)`");

    @Option(names = "--results", paramLabel = "RESULTS", description = "The folder of result tables.")
    private @Nullable String results;

    @Option(
            names = "--lake",
            paramLabel = "LAKE",
            description = "A tick lake, which becomes the views ticks and trades.")
    private @Nullable String lake;

    @Option(names = "--format", paramLabel = "NAME", description = "table, csv or json. By default, table.")
    private OutputFormat format = OutputFormat.TABLE;

    @Parameters(
            paramLabel = "QUERY",
            description = "Over the views coefficients, correlations, fits and others: 'show tables' lists them.")
    private String query;

    @Override
    public Integer call() throws IOException {
        HeadStart.forQuery();
        settings();
        if (results == null && lake == null) {
            throw new BadInputException("there is nothing to query: give --results, --lake or both");
        }
        Cluster cluster = cluster();
        Statements.refuseIfInVain(query, hasLastingCatalog(cluster));
        if (results != null) {
            Views.define(cluster, cluster.results(results), query);
        }
        if (lake != null) {
            TicksView.define(cluster, lake, query);
        }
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
                    OF_PRICES.matcher(query).find(),
                    out());
            return ExitCode.DONE;
        } catch (Exception e) { // Scala throws checked exceptions without declaring them.
            if (e instanceof AnalysisException || Causes.of(e).anyMatch(SqlCommand::blamesQuery)) {
                throw new BadInputException("the query failed: " + explain(e), e);
            }
            if (results != null) {
                Views.blameFiles(cluster.results(results), query);
            }
            throw e;
        } finally {
            // The views would hide tables of those names from a later command in this session.
            TicksView.NAMES.forEach(cluster.spark().catalog()::dropTempView);
        }
    }

    private String explain(Exception error) {
        String message = Causes.of(error)
                .filter(SqlCommand::blamesQuery)
                .findFirst()
                .orElse(error)
                .getMessage();
        Matcher missing = NO_TABLE.matcher(String.valueOf(message));
        if (!missing.find()) {
            // The advice to change Spark's settings is for someone who has a session to change.
            return Causes.plain(message)
                    .replaceAll(" ?(If necessary set|To tolerate the error).*?\\.( |$)", " ")
                    .replaceAll(";$", "")
                    .strip();
        }
        String name = missing.group(1).toLowerCase(Locale.ROOT);
        if (Views.names().contains(name)) {
            return "the view " + name + " needs " + (TicksView.NAMES.contains(name) ? "--lake" : "--results");
        }
        return "there is no table " + missing.group(1) + ": use one of " + String.join(", ", Views.names());
    }

    private static boolean hasLastingCatalog(Cluster cluster) {
        SparkConf conf = cluster.context().getConf();
        return conf.get("spark.sql.catalogImplementation", "").equals("hive")
                || conf.getAllWithPrefix("spark.sql.catalog.").length > 0;
    }

    private static boolean blamesQuery(Throwable error) {
        return error instanceof SparkThrowable spark
                && FAULT_OF_QUERY.matcher(String.valueOf(spark.getSqlState())).matches();
    }
}
