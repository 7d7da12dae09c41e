package dev.fairtick.cli.text;

import dev.fairtick.calibration.StockResult;
import dev.fairtick.calibration.liquidity.Liquidity;
import dev.fairtick.estimation.Estimate;
import dev.fairtick.estimation.Status;
import dev.fairtick.model.Finding;
import dev.fairtick.report.words.Figures;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A stock-day's liquidity in a trader's units. */
final class LiquiditySummary {
    private LiquiditySummary() {}

    /** A table of these stocks; nothing if none has its liquidity. */
    static List<String> table(LocalDate date, List<StockResult> stocks) {
        List<List<@Nullable Object>> rows = new ArrayList<>();
        boolean lacksTrades = false;
        for (StockResult stock : stocks) {
            Liquidity liquidity = stock.measures().liquidity();
            if (liquidity != null) {
                rows.add(row(stock.symbol(), liquidity));
                lacksTrades |= liquidity.trading() == null;
            }
        }
        if (rows.isEmpty()) {
            return List.of();
        }
        List<String> lines = new ArrayList<>(List.of("Liquidity on " + date + ":"));
        OutputFormat.table(
                        List.of(
                                "symbol",
                                "status",
                                "session",
                                "spread, bp",
                                "volatility, %",
                                "volume",
                                "trades joined, %"),
                        rows)
                .forEach(line -> lines.add("  " + line));
        if (lacksTrades) {
            lines.add("  Without trades there is no volume.");
        }
        return lines;
    }

    /** The same in sentences, with those doubts that the stock's fit does not have too. */
    static List<String> sentences(Liquidity liquidity, List<Finding> shown) {
        Liquidity.Interval day = liquidity.whole();
        Liquidity.Trading trading = liquidity.trading();
        String quoted = liquidity.price() > 0
                ? "spread " + Figures.rounded(liquidity.spreadInBasisPoints(), 2) + " bp, volatility "
                        + Figures.rounded(100 * day.volatility(), 2) + "%"
                : "spread " + Figures.rounded(day.spread(), 2);
        List<String> lines = new ArrayList<>(FitSummary.item(
                "Liquidity: ",
                quoted + (trading == null ? "" : ", volume " + Figures.shares(day.volume())) + " over "
                        + liquidity.session().text() + "."
                        + (trading == null ? " Without trades there is no volume." : "")));
        String impact = trading == null ? "" : impact(liquidity, trading.lambda()) + joined(trading);
        if (!impact.isEmpty()) {
            lines.addAll(FitSummary.item("Trades: ", impact));
        }
        liquidity.findings().stream()
                .filter(finding -> !shown.contains(finding))
                .forEach(finding ->
                        lines.addAll(FitSummary.item("The liquidity is suspect: ", finding.message() + ".")));
        return lines;
    }

    /** Lambda as the move for a round number of shares near a mean best queue, where a linear law can hold. */
    private static String impact(Liquidity liquidity, Estimate lambda) {
        double shares = liquidity.whole().queue() > 0
                ? Math.pow(10, Math.ceil(Math.log10(liquidity.whole().queue())))
                : Double.NaN;
        double scale = 1e4 * shares * liquidity.tickSize() / liquidity.price();
        if (!(scale > 0) || Double.isNaN(lambda.value())) {
            return "";
        }
        Estimate move = new Estimate(scale * lambda.value(), scale * lambda.stdError());
        return "net buying of " + Figures.shares(shares) + " moves the mid by " + Figures.rounded(move.value(), 2)
                + " bp (" + Figures.interval(move, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY) + "). ";
    }

    private static String joined(Liquidity.Trading trading) {
        return Double.isNaN(trading.joinedShare())
                ? ""
                : Math.round(100 * trading.joinedShare()) + "% of the volume on exchanges was joined to the quotes.";
    }

    private static List<@Nullable Object> row(String symbol, Liquidity liquidity) {
        Liquidity.Trading trading = liquidity.trading();
        return Arrays.asList(
                symbol,
                (liquidity.findings().isEmpty() ? Status.OK : Status.SUSPECT).label(),
                liquidity.session().text(),
                FitSummary.number(liquidity.spreadInBasisPoints(), 3),
                FitSummary.number(100 * liquidity.whole().volatility(), 3),
                trading == null ? null : Figures.shares(liquidity.whole().volume()),
                trading == null ? null : FitSummary.number(100 * trading.joinedShare(), 2));
    }
}
