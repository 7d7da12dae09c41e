package dev.fairtick.report;

import dev.fairtick.BadInputException;
import dev.fairtick.book.BestQuoteModel;
import dev.fairtick.book.QueueModel;
import dev.fairtick.book.SignalModel;
import dev.fairtick.io.fs.Storage;
import dev.fairtick.results.Results;
import dev.fairtick.results.TableValues;
import dev.fairtick.results.table.Table;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Writes the page: its text, style and script, the chart library, and the data, all in one file. */
public final class Report {
    private static final String OWN = "/dev/fairtick/report/";
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";
    private static final Pattern SLOT = Pattern.compile("@(\\w+)@");

    private static final List<Table> EXPERIMENTS = List.of(
            Table.STUDY,
            Table.IMPACT,
            Table.LIQUIDATION,
            Table.LIQUIDATION_HISTOGRAM,
            Table.LIQUIDATION_SCHEDULE,
            Table.LIQUIDATION_CURVES);

    private Report() {}

    public static void write(Results results, Path page, Consumer<String> warnings) throws IOException {
        results.checkReadable(warnings);
        if (results.storage().status(page).filter(FileStatus::isDirectory).isPresent()) {
            throw new BadInputException(
                    Storage.show(page) + " is a folder: give --output the name of a file, such as report.html");
        }
        results.storage().createOutputFolder(page.getParent());
        Map<String, String> slots = Map.of(
                "style", resource(UPLOT + "dist/uPlot.min.css") + resource(OWN + "report.css"),
                "library", "/*\n" + resource(UPLOT + "LICENSE") + "*/\n" + resource(UPLOT + "dist/uPlot.iife.min.js"),
                "script",
                        resource(OWN + "parts.js")
                                + resource(OWN + "calibration.js")
                                + resource(OWN + "trading.js")
                                + resource(OWN + "experiments.js"),
                "data", data(results));
        results.storage()
                .write(
                        page,
                        SLOT.matcher(resource(OWN + "report.html"))
                                .replaceAll(slot -> Matcher.quoteReplacement(slots.getOrDefault(slot.group(1), ""))));
    }

    /** A symbol's series have an element of their own, which the page parses only when it shows that symbol. */
    private static String data(Results results) throws IOException {
        StringBuilder elements = new StringBuilder();
        List<Object> models = new ArrayList<>();
        for (String model : List.of(SignalModel.NAME, QueueModel.NAME, BestQuoteModel.NAME)) {
            List<LocalDate> dates = results.dates(model);
            if (!dates.isEmpty()) {
                ModelPage page = ModelPage.read(results, model, dates);
                Map<String, Object> shown = new LinkedHashMap<>(page.overview());
                shown.put(
                        "facts",
                        objects(latestFacts(
                                results, model, dates, page.symbols().size())));
                models.add(shown);
                int number = 0;
                for (String symbol : page.symbols()) {
                    elements.append(element(model + "-" + number++, page.detail(symbol)));
                }
            }
        }
        Map<String, Object> overview = new LinkedHashMap<>(Map.of("models", models));
        for (Table table : EXPERIMENTS) {
            overview.put(table.label(), objects(TableValues.readAll(results, table)));
        }
        return element("overview", overview) + elements;
    }

    /** The facts of each symbol's latest scored day. */
    private static List<Map<String, Object>> latestFacts(
            Results results, String model, List<LocalDate> dates, int symbols) throws IOException {
        List<Map<String, Object>> facts = new ArrayList<>();
        Set<@Nullable Object> seen = new HashSet<>();
        for (int day = dates.size() - 1; day >= 0 && seen.size() < symbols; day--) {
            List<Map<String, Object>> rows = TableValues.readDay(results, Table.MARKET_FACTS, model, dates.get(day));
            rows.stream().filter(row -> !seen.contains(row.get("symbol"))).forEach(facts::add);
            rows.forEach(row -> seen.add(row.get("symbol")));
        }
        return facts;
    }

    private static List<?> objects(List<Map<String, Object>> rows) {
        return rows.stream().map(Json::object).toList();
    }

    private static String element(String id, Object data) throws IOException {
        return "<script type=\"application/json\" id=\"" + id + "\">" + Json.inScript(data) + "</script>\n";
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
