package dev.fairtick.estimation;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * The outcome of a fit.
 *
 * @param reasons why the status is not {@code OK}
 * @param estimates in the order of the parameters; none unless the status is {@code OK} or {@code SUSPECT}
 * @param logLikelihoodError an estimate of the numerical error in {@code logLikelihood}, in nats
 */
public record Fit(
        Status status, List<String> reasons, List<Estimate> estimates, double logLikelihood, double logLikelihoodError)
        implements Serializable {
    public Fit {
        reasons = List.copyOf(reasons);
        estimates = List.copyOf(estimates);
    }

    /** A fit that gave no estimates. */
    public static Fit without(Status status, String reason) {
        return new Fit(status, List.of(reason), List.of(), Double.NaN, Double.NaN);
    }

    static Fit of(List<Estimate> estimates, double logLikelihood, double error) {
        return new Fit(Status.OK, List.of(), estimates, logLikelihood, error);
    }

    public boolean hasEstimates() {
        return !estimates.isEmpty();
    }

    /** The estimates as a parameter vector. */
    public double[] values() {
        return estimates.stream().mapToDouble(Estimate::value).toArray();
    }

    /** This fit with more reasons, which make it suspect if it has estimates. */
    public Fit doubted(List<String> doubts) {
        List<String> all =
                Stream.concat(reasons.stream(), doubts.stream()).distinct().toList();
        return new Fit(
                status == Status.OK && !all.isEmpty() ? Status.SUSPECT : status,
                all,
                estimates,
                logLikelihood,
                logLikelihoodError);
    }

    /** The reasons in one line. */
    public String message() {
        return String.join("; ", reasons);
    }
}
