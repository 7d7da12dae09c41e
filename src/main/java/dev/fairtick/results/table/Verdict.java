package dev.fairtick.results.table;

import dev.fairtick.estimation.Estimate;
import dev.fairtick.estimation.Fit;
import dev.fairtick.estimation.Status;
import dev.fairtick.model.Finding;
import java.util.List;

/** The three columns in which a table says how a fit or a measurement ended. */
final class Verdict {
    static final Column<String> STATUS = Column.text("status");
    static final Column<String> MESSAGE = Column.text("message");
    static final Column<String> REASONS = Column.text("reasons");

    private Verdict() {}

    static ResultRow write(ResultRow row, Fit fit) {
        return write(row, fit.status(), fit.findings());
    }

    static ResultRow write(ResultRow row, Status status, List<Finding> findings) {
        return row.setLabel(STATUS, status)
                .setUnlessEmpty(MESSAGE, Finding.join(findings))
                .setUnlessEmpty(REASONS, String.join(",", Finding.labels(findings)));
    }

    static Fit read(ResultRow row, List<Estimate> estimates, double logLikelihood, double error) {
        return new Fit(
                row.label(STATUS, Status.FAILED), estimates, logLikelihood, error, Finding.split(row.text(MESSAGE)));
    }
}
