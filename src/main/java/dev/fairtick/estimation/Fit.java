package dev.fairtick.estimation;

import dev.fairtick.model.Doubt;
import dev.fairtick.model.Finding;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * The outcome of a fit.
 *
 * @param estimates in the order of the parameters; none unless the status is {@code OK} or {@code SUSPECT}
 * @param logLikelihoodError an estimate of the numerical error in {@code logLikelihood}, in nats
 * @param findings why the status is not {@code OK}
 */
public record Fit(
        Status status,
        List<Estimate> estimates,
        double logLikelihood,
        double logLikelihoodError,
        List<Finding> findings)
        implements Serializable {
    public Fit {
        estimates = List.copyOf(estimates);
        findings = List.copyOf(findings);
    }

    /** Takes the findings as their messages. */
    public Fit(
            Status status,
            List<String> reasons,
            List<Estimate> estimates,
            double logLikelihood,
            double logLikelihoodError) {
        this(
                status,
                estimates,
                logLikelihood,
                logLikelihoodError,
                reasons.stream().map(Finding::parse).toList());
    }

    /** A fit that gave no estimates. */
    public static Fit without(Status status, String reason) {
        return withoutEstimates(status, List.of(Finding.unnamed(reason)));
    }

    /** A fit that gave no estimates, for these reasons. */
    public static Fit withoutEstimates(Status status, List<Finding> findings) {
        return new Fit(status, List.of(), Double.NaN, Double.NaN, findings);
    }

    static Fit of(List<Estimate> estimates, double logLikelihood, double error) {
        return new Fit(Status.OK, estimates, logLikelihood, error, List.of());
    }

    public boolean hasEstimates() {
        return !estimates.isEmpty();
    }

    /** The estimates as a parameter vector. */
    public double[] values() {
        return estimates.stream().mapToDouble(Estimate::value).toArray();
    }

    /** Whether one of the findings has this reason. */
    public boolean has(Doubt reason) {
        return findings.stream().anyMatch(finding -> finding.reason() == reason);
    }

    /** This fit with more findings, which make it suspect if it was {@code OK}. */
    public Fit with(List<Finding> more) {
        List<Finding> all =
                Stream.concat(findings.stream(), more.stream()).distinct().toList();
        return new Fit(
                status == Status.OK && !all.isEmpty() ? Status.SUSPECT : status,
                estimates,
                logLikelihood,
                logLikelihoodError,
                all);
    }

    /** As {@link #with}, for findings given as their messages. */
    public Fit doubted(List<String> doubts) {
        return with(doubts.stream().map(Finding::parse).toList());
    }

    /** The messages of the findings. */
    public List<String> reasons() {
        return findings.stream().map(Finding::message).toList();
    }

    /** The findings in one line. */
    public String message() {
        return Finding.join(findings);
    }

    Fit withEstimates(List<Estimate> others) {
        return new Fit(status, others, logLikelihood, logLikelihoodError, findings);
    }
}
