package dev.fairtick.results.table;

import dev.fairtick.book.Skip;
import dev.fairtick.book.Window;
import dev.fairtick.calibration.DataSummary;
import dev.fairtick.calibration.Measures;
import dev.fairtick.calibration.Outcome;
import dev.fairtick.calibration.StockDay;
import dev.fairtick.calibration.StockResult;
import dev.fairtick.estimation.Estimate;
import dev.fairtick.estimation.Fit;
import dev.fairtick.estimation.FitOptions;
import dev.fairtick.estimation.Status;
import dev.fairtick.likelihood.KernelChoice;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The table {@code fits}: a row for each stock-day, and one more for each joint fit that it is in. */
public final class FitsTable {
    /** A digest of all that a result rests on; null if the result is provisional. */
    public static final Column<String> FINGERPRINT = Column.text("fingerprint");

    private static final Column<String> REVIEWED_AGAINST = Column.text("reviewed_against");
    private static final Column<String> EVENT_DEFINITION = Column.text("event_definition");
    private static final Column<Long> EVENTS = Column.count("events");
    private static final Column<Double> LOG_LIKELIHOOD = Column.number("log_likelihood");
    private static final Column<Double> LOG_LIKELIHOOD_ERROR = Column.number("log_likelihood_error");

    private static final Column<String> TICK_SIZE_SOURCE = Column.text("tick_size_source");
    private static final Column<Double> REALISED_VOLATILITY = Column.number("realised_volatility");

    private static final Column<Long> ROWS_READ = Column.count("rows_read");
    private static final Column<Long> ROWS_SKIPPED = Column.count("rows_skipped");
    private static final Column<String> ENGINE = Column.text("engine");
    private static final Column<String> KERNEL = Column.text("kernel");
    private static final Column<String> NOTES = Column.text("notes");
    private static final Column<Double> OPENING_PRICE = Column.number("opening_price");
    private static final Column<Long> PILES = Column.count("piles");
    private static final Column<Double> QUEUE_UNIT = Column.number("queue_unit");
    private static final Column<Double> BURST = Column.number("burst");

    private static final Column<String> FIT_WINDOW = Column.text("fit_window");

    private static final Pattern MERGED = Pattern.compile("within (\\d+\\.\\d+) s count as one order");
    private static final String TICK_SIZE_GIVEN = "instruments";

    private FitsTable() {}

    public static ResultRow write(StockResult result, @Nullable String fingerprint) {
        Fit fit = result.fit();
        ResultRow row = Verdict.write(new ResultRow(Table.FITS), fit)
                .set(Column.SYMBOL, result.symbol())
                .set(LOG_LIKELIHOOD, fit.logLikelihood())
                .set(LOG_LIKELIHOOD_ERROR, fit.logLikelihoodError())
                .set(Column.SECONDS_TAKEN, result.effort().seconds())
                .set(REVIEWED_AGAINST, result.reviewedAgainst())
                .set(FINGERPRINT, result.isProvisional() ? null : fingerprint);
        if (!(result.outcome() instanceof Outcome.Measured)) {
            row.setLabel(ENGINE, result.effort().engine())
                    .setLabel(KERNEL, result.effort().kernel());
        }
        if (result.data() != null) {
            writeData(row, result.data());
        }
        if (result.outcome() instanceof Outcome.Fitted fitted && fitted.score() != null) {
            MarketFactsTable.writeSummary(row, fitted.score());
        }
        return row;
    }

    /**
     * Reads a result back.
     *
     * @param estimates those of the same fit in the table of coefficients
     * @param fitted makes the outcome of a fit that has estimates
     */
    public static StockResult read(
            LocalDate date, ResultRow row, List<Estimate> estimates, Function<Fit, Outcome> fitted) {
        Fit fit = Verdict.read(row, estimates, row.number(LOG_LIKELIHOOD), row.number(LOG_LIKELIHOOD_ERROR));
        boolean provisional = row.get(FINGERPRINT) == null;
        Outcome outcome;
        if (fit.hasEstimates()) {
            outcome = fitted.apply(fit);
        } else if (row.get(ENGINE) == null && fit.status().compareTo(Status.SUSPECT) <= 0) {
            outcome = new Outcome.Measured(fit.findings());
        } else if (fit.status() == Status.OK || fit.status() == Status.SUSPECT) {
            outcome = new Outcome.RetryableFailure("its coefficients are missing: run calibrate again");
        } else if (fit.status() == Status.FAILED && provisional) {
            outcome = new Outcome.RetryableFailure(fit.message());
        } else {
            outcome = Outcome.of(fit, List.of());
        }
        StockResult.Effort effort = new StockResult.Effort(
                row.label(ENGINE, FitOptions.Engine.LATTICE),
                row.label(KERNEL, KernelChoice.VECTOR),
                row.number(Column.SECONDS_TAKEN));
        return new StockResult(
                new StockDay(row.text(Column.SYMBOL), date),
                outcome,
                row.get(ROWS_READ) == null ? null : readData(row),
                effort,
                row.get(REVIEWED_AGAINST),
                Measures.NONE);
    }

    private static void writeData(ResultRow row, DataSummary data) {
        for (Skip reason : Skip.values()) {
            row.set(skipped(reason), data.skipped().getOrDefault(reason, 0L));
        }
        row.set(ROWS_READ, data.rowsRead())
                .set(
                        ROWS_SKIPPED,
                        data.skipped().values().stream()
                                .mapToLong(Long::longValue)
                                .sum())
                .set(EVENTS, data.events())
                .set(Column.SECONDS_OBSERVED, data.seconds())
                .set(Column.TICK_SIZE, data.tickSize())
                .set(TICK_SIZE_SOURCE, data.tickSizeGiven() ? TICK_SIZE_GIVEN : "prices")
                .set(REALISED_VOLATILITY, data.realisedVolatility())
                .set(OPENING_PRICE, data.openingPrice())
                .set(PILES, data.piles() == 0 ? null : Long.valueOf(data.piles()))
                .set(QUEUE_UNIT, data.queueUnit())
                .set(BURST, data.piles() == 0 ? null : Double.valueOf(data.burst()))
                .set(EVENT_DEFINITION, data.eventDefinition())
                .set(Column.TIME_ZONE, data.zone() == null ? null : data.zone().getId())
                .set(FIT_WINDOW, data.window() == null ? null : data.window().text())
                .setUnlessEmpty(NOTES, String.join("; ", data.notes()));
    }

    private static DataSummary readData(ResultRow row) {
        Map<Skip, Long> skipped = new EnumMap<>(Skip.class);
        for (Skip reason : Skip.values()) {
            skipped.put(reason, row.count(skipped(reason)));
        }
        return new DataSummary(
                row.count(ROWS_READ),
                skipped,
                row.count(EVENTS),
                row.number(Column.SECONDS_OBSERVED),
                row.number(Column.TICK_SIZE),
                row.text(TICK_SIZE_SOURCE).equals(TICK_SIZE_GIVEN),
                row.number(REALISED_VOLATILITY),
                row.number(OPENING_PRICE),
                (int) row.count(PILES),
                row.number(QUEUE_UNIT),
                readBurst(row),
                row.get(NOTES) == null ? List.of() : List.of(row.text(NOTES).split("; ", -1)),
                row.get(EVENT_DEFINITION),
                row.get(Column.TIME_ZONE) == null ? null : ZoneId.of(row.text(Column.TIME_ZONE)),
                row.get(FIT_WINDOW) == null ? null : Window.parse(row.text(FIT_WINDOW)));
    }

    /** Format 2 has no such column, and says in a note that the day's orders were merged. */
    private static double readBurst(ResultRow row) {
        Matcher note = MERGED.matcher(row.text(NOTES));
        return Objects.requireNonNullElseGet(row.get(BURST), () -> note.find() ? Double.parseDouble(note.group(1)) : 0);
    }

    private static Column<Long> skipped(Skip reason) {
        return Column.count("skipped_" + reason.name().toLowerCase(Locale.ROOT));
    }
}
