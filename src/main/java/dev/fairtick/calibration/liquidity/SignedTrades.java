package dev.fairtick.calibration.liquidity;

import dev.fairtick.book.MidLog;
import dev.fairtick.book.Window;
import dev.fairtick.book.trade.Falls;
import dev.fairtick.book.trade.TradeChecks;
import dev.fairtick.book.trade.Trades;
import dev.fairtick.model.Finding;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stock-day's trades, set beside its quotes.
 *
 * @param trades each with its own sign, or else with that which the quotes give it
 * @param falls of the best queues; null if there are no trades, or the prices are on no grid
 * @param areApart whether the trades came apart from the quotes, and not as their order flow
 * @param findings what shows that the two do not belong together
 */
public record SignedTrades(Trades trades, @Nullable Falls falls, boolean areApart, List<Finding> findings) {
    /** Signs the trades, and checks those that came apart. The tick size is NaN if there is none. */
    public static SignedTrades of(Trades given, boolean areApart, MidLog quotes, double tickSize) {
        Trades byQuotes = given.signedBy(quotes, tickSize);
        Falls falls = given.count() == 0 || Double.isNaN(tickSize) ? null : new Falls(quotes, tickSize);
        return new SignedTrades(
                given.orSignedAs(byQuotes),
                falls,
                areApart,
                areApart && falls != null ? TradeChecks.of(given, byQuotes, falls) : List.of());
    }

    /** The reasons not to rely on these trades within a span that has quotes throughout. */
    public List<Finding> findingsIn(Window.Span quoted, ZoneId zone) {
        // Trades on another clock miss an end of the span too, which is no news.
        return !findings.isEmpty() || !areApart || trades.count() == 0
                ? findings
                : TradeChecks.coverage(trades, quoted, zone).stream().toList();
    }
}
