package dev.fairtick.calibration;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;

/** The results of one trading day: each stock's own fit, and the baskets. */
public record DayResult(LocalDate date, List<StockResult> stocks, List<BasketResult> baskets) implements Serializable {
    public List<PairResult> pairs() {
        return baskets.stream().flatMap(basket -> basket.pairs().stream()).toList();
    }
}
