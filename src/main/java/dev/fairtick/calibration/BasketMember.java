package dev.fairtick.calibration;

import dev.fairtick.book.Observation;
import dev.fairtick.estimation.Leg;
import dev.fairtick.estimation.Realised;
import dev.fairtick.model.Basket;
import dev.fairtick.model.Term;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A fitted stock-day, as the fit of its correlations needs it.
 *
 * @param leg this stock's half of the input to a pair's fit: its estimates, and a reading of its efficient price in
 *     each short cell of time. Its size does not depend on the number of quotes
 * @param observation all the day's events, which only a joint fit needs; otherwise null
 */
public record BasketMember(
        StockResult result,
        List<Term> terms,
        Leg leg,
        @Nullable Observation observation) implements Serializable {

    /** Returns null if the stock-day has no estimates. */
    static @Nullable BasketMember of(
            StockResult result, @Nullable Observation observation, CalibrationOptions options) {
        if (!(result.outcome() instanceof Outcome.Fitted fitted) || observation == null) {
            return null;
        }
        Basket events = options.model().basket(List.of(observation));
        Leg leg = Leg.of(
                result.symbol(),
                events.model(),
                events.tapes().get(0),
                fitted.fit(),
                new Realised(observation.tape()),
                options.fit());
        return new BasketMember(result.withoutDetails(), fitted.terms(), leg, options.joint() ? observation : null);
    }

    public String symbol() {
        return result.symbol();
    }
}
