package dev.fairtick.calibration;

import dev.fairtick.BadInputException;
import dev.fairtick.book.BestQuoteModel;
import dev.fairtick.book.Observation;
import dev.fairtick.book.QueueModel;
import dev.fairtick.calibration.market.MarketScore;
import dev.fairtick.calibration.market.QueueScore;
import dev.fairtick.calibration.market.SlopeChoice;
import dev.fairtick.estimation.Baseline;
import dev.fairtick.estimation.Fit;
import dev.fairtick.estimation.Realised;
import dev.fairtick.estimation.StockFitter;
import dev.fairtick.estimation.Substitution;
import dev.fairtick.model.Basket;
import dev.fairtick.model.Doubt;
import dev.fairtick.model.Finding;
import dev.fairtick.model.Model;
import dev.fairtick.model.Tape;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Estimates a model on one stock-day's events, with its baselines and, if it has a book, its score. */
record StockEstimator(Observation day, Model model, Tape tape, CalibrationOptions options) {
    static Outcome estimate(Observation day, Realised realised, CalibrationOptions options) {
        if (!options.fitsAModel()) {
            return new Outcome.Measured(day.findings().suspicions());
        }
        if (day.tape().rows() == 0) {
            return new StockEstimator(day, options.model().describe(), day.tape(), options).estimate(realised);
        }
        // This drops the terms that the day has too few events for, such as those of an order type that never came.
        Basket events = options.model().basket(List.of(day));
        return new StockEstimator(day, events.model(), events.tapes().get(0), options).estimate(realised);
    }

    private Outcome estimate(Realised realised) {
        SlopeChoice choice = options.model() instanceof BestQuoteModel ? new SlopeChoice(day, model, tape) : null;
        Fit fit = StockFitter.fit(model, tape, realised, options.fit(), choice == null ? Substitution.NONE : choice)
                .with(day.findings().suspicions());
        if (!fit.hasEstimates()) {
            return Outcome.of(fit, model.terms());
        }
        if (choice != null) {
            return fitted(fit, choice.regression(), choice.score(fit.values()));
        }
        double[] regression = Baseline.SIGNALS.fit(model, tape, options.fit().kernel());
        if (!(options.scored() && options.model() instanceof QueueModel queues)) {
            return fitted(fit, regression, null);
        }
        try {
            return fitted(fit, regression, QueueScore.of(day, queues.piles(), model.terms(), fit.values()));
        } catch (BadInputException e) {
            Finding failure = new Finding(Doubt.FAR_FROM_DAY, "the fit cannot be simulated: " + e.getMessage());
            return fitted(fit.with(List.of(failure)), regression, null);
        }
    }

    private Outcome fitted(Fit fit, double[] regression, @Nullable MarketScore score) {
        double[] constant = Baseline.CONSTANT.fit(model, tape, options.fit().kernel());
        Map<Baseline, List<Double>> baselines = Map.of(
                Baseline.CONSTANT, Arrays.stream(constant).boxed().toList(),
                Baseline.SIGNALS, Arrays.stream(regression).boxed().toList());
        return new Outcome.Fitted(
                score == null ? fit : fit.with(score.findings()),
                model.terms(),
                baselines,
                day.flow().masses(),
                day.top().marks(),
                score,
                null);
    }
}
