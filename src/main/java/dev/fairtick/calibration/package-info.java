/**
 * The main job, in plain Java with no Spark and no files: ticks and earlier fits go in, and typed results come out.
 *
 * <p>A day is calibrated in three steps. Each works on values that can be serialised, so a caller may run them in
 * one thread or in many executors.
 *
 * <ol>
 *   <li>{@link StockCalibrator} turns one stock-day's {@link Ticks} into events and fits the model to them. The
 *       {@link StockResult} has one of four {@link Outcome}s.
 *   <li>{@link StockReviewer} judges that fit, by itself and against the stock's earlier results. It adds the
 *       {@link Diagnostics}, filters the {@link EfficientPrices}, and prepares the stock's {@link BasketMember}.
 *   <li>{@link BasketCalibrator} fits the correlations of the members, pair by pair or jointly.
 * </ol>
 *
 * <p>A {@link DayResult} holds what the three steps found. In one thread, they are:
 *
 * <pre>{@code
 * for (StockDay day : stocks) {
 *     StockCalibrator.Observed fitted = calibrator.fit(day, ticksOf(day));
 *     members.add(reviewer.review(fitted, earlierResultsOf(day), true).member());
 * }
 * BasketResult correlations = basketCalibrator.fit("banks", members);
 * }</pre>
 *
 * <p>Three words recur. An <em>observation</em> is a stock-day's cleaned events, whose <em>tape</em> the likelihood
 * engines read. A <em>finding</em> is one reason why a fit is not {@code ok}. A <em>basket</em> is a group of stocks
 * whose correlations are fitted; the engines' class of that name pairs a model with the tapes of one stock or more.
 */
@Internal
@NullMarked
package dev.fairtick.calibration;

import dev.fairtick.Internal;
import org.jspecify.annotations.NullMarked;
