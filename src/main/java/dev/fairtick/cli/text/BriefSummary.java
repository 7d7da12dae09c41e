package dev.fairtick.cli.text;

import dev.fairtick.book.NoModel;
import dev.fairtick.calibration.DataSummary;
import dev.fairtick.calibration.DayResult;
import dev.fairtick.calibration.Outcome;
import dev.fairtick.calibration.StockResult;
import dev.fairtick.estimation.Fit;
import dev.fairtick.estimation.Status;
import dev.fairtick.model.Term;
import dev.fairtick.report.words.Figures;
import dev.fairtick.report.words.TermWords;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A day's liquidity and fits, in a line for each stock. */
public final class BriefSummary {
    private static final int MOST_PROBLEMS = 20;

    private BriefSummary() {}

    /** Tables of at most so many of the day's stocks, the worst status first. */
    public static List<String> of(String model, DayResult day, int most) {
        List<StockResult> stocks = day.stocks().stream()
                .sorted(Comparator.comparing((StockResult stock) -> stock.fit().status())
                        .reversed())
                .limit(most)
                .toList();
        List<String> lines = new ArrayList<>(LiquiditySummary.table(day.date(), stocks));
        if (!model.equals(NoModel.NAME)) {
            if (!lines.isEmpty()) {
                lines.add("");
            }
            List<List<@Nullable Object>> rows =
                    stocks.stream().map(stock -> row(model, stock)).toList();
            lines.add("The " + model + " model on " + day.date() + ":");
            OutputFormat.table(
                            List.of(
                                    "symbol",
                                    "status",
                                    "events",
                                    "volatility",
                                    "realised",
                                    "efficient",
                                    "what that means"),
                            rows)
                    .forEach(line -> lines.add("  " + line));
        }
        if (day.stocks().size() > most) {
            lines.add("  and " + Figures.count(day.stocks().size() - most) + " more");
        }
        return lines;
    }

    /** How many of the day's pairs are ok, and why the first stocks and pairs are not. */
    public static List<String> problems(DayResult day) {
        List<String> problems = new ArrayList<>();
        BiConsumer<String, Fit> add = (subject, fit) -> {
            if (fit.status() != Status.OK) {
                problems.add(
                        (fit.status().label() + ": " + subject + ": " + fit.message()).replaceAll("\\p{Cntrl}", " "));
            }
        };
        day.stocks().forEach(stock -> add.accept(stock.symbol(), stock.fit()));
        day.baskets()
                .forEach(basket -> basket.jointStocks()
                        .forEach(stock -> add.accept(stock.symbol() + " in " + basket.name(), stock.fit())));
        int ofStocks = problems.size();
        day.pairs().forEach(pair -> add.accept(String.join(" with ", pair.pair().symbols()), pair.fit()));
        List<String> lines = new ArrayList<>();
        if (!day.pairs().isEmpty()) {
            lines.add(Figures.count(day.pairs().size(), "correlation") + ", of which "
                    + Figures.count(problems.size() - ofStocks) + " not ok.");
        }
        problems.stream().limit(MOST_PROBLEMS).forEach(lines::add);
        if (problems.size() > MOST_PROBLEMS) {
            lines.add(
                    "and " + Figures.count(problems.size() - MOST_PROBLEMS) + " more: the view problems has them all");
        }
        return lines;
    }

    private static List<@Nullable Object> row(String model, StockResult stock) {
        DataSummary data = stock.data();
        double volatility = Double.NaN;
        double pull = Double.NaN;
        String effect = "";
        if (data != null && stock.outcome() instanceof Outcome.Fitted fitted) {
            volatility = fitted.volatility();
            int place = fitted.terms().stream().map(Term::name).toList().indexOf(Term.EFFICIENT);
            if (place >= 0) {
                pull = fitted.fit().estimates().get(place).value();
                effect = TermWords.of(model, fitted, place, data).effect();
            }
        }
        return Arrays.asList(
                stock.symbol(),
                stock.fit().status().label(),
                data == null ? null : data.events(),
                FitSummary.number(volatility, 3),
                data == null ? null : FitSummary.number(data.realisedVolatility(), 3),
                FitSummary.number(pull, 3),
                effect);
    }
}
