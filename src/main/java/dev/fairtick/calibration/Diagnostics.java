package dev.fairtick.calibration;

import dev.fairtick.estimation.Baseline;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How well a fit describes its day. Residuals are the hazards between events, which under the model are independent
 * and exponential with mean 1.
 *
 * @param gains by how many nats the fit's log-likelihood exceeds that of each simpler model
 * @param previousDate the earlier day whose coefficients were tried on this one; null if there was none
 * @param outOfSampleGains the gains with all the models under that day's coefficients
 * @param volatilityRatio fitted over realised
 *
 */
public record Diagnostics(
        Map<Baseline, Double> gains,
        @Nullable LocalDate previousDate,
        Map<Baseline, Double> outOfSampleGains,
        double ksDistance,
        double ksPValue,
        double residualMean,
        double residualAutocorrelation,
        List<Quantile> residualQuantiles,
        double volatilityRatio)
        implements Serializable {

    /** A quantile of the residuals. */
    public record Quantile(double probability, double residual) implements Serializable {
        /** The same quantile under the model. */
        public double expected() {
            return -Math.log1p(-probability);
        }
    }
}
