package dev.fairtick.pipeline;

import dev.fairtick.BadInputException;
import dev.fairtick.book.Cleaning;
import dev.fairtick.book.Instruments;
import dev.fairtick.book.ModelFamily;
import dev.fairtick.book.SignalModel;
import dev.fairtick.book.Window;
import dev.fairtick.estimation.FitOptions;
import dev.fairtick.lake.Conventions;
import dev.fairtick.lake.StoredTicks;
import dev.fairtick.results.Run;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.TreeMap;

/**
 * Everything that decides the result of a stock-day, beside its ticks.
 *
 * @param joint whether a basket's parameters are also fitted all together
 */
public record Calibration(
        ModelFamily model,
        Window window,
        Cleaning cleaning,
        Instruments instruments,
        Conventions lake,
        FitOptions fit,
        boolean joint,
        Prices prices)
        implements Serializable {
    /**
     * Whether and how the table of efficient prices is written.
     *
     * @param clock the seconds between its rows; 0 for no table
     * @param previousDay whether they rest on the coefficients of the stock's previous fitted day
     */
    public record Prices(double clock, boolean previousDay) implements Serializable {}

    public Calibration {
        int degree = model instanceof SignalModel signal ? signal.gapDegree() : 1;
        if (degree > 1
                && (fit.engine() != FitOptions.Engine.SERIES || fit.series().degree() < degree)) {
            throw new BadInputException(
                    "gap-degree " + degree + " needs --engine series, with a series.degree at least as high");
        }
        if (degree > 1 && prices.clock() > 0) {
            throw new BadInputException("efficient prices need log-rates that are linear in S - P: set gap-degree = 1");
        }
    }

    /** A digest of the release, these settings and a stock-day's files, which changes whenever its result could. */
    String fingerprint(StoredTicks day) {
        List<Object> parts = new ArrayList<>(List.of(
                Run.VERSION,
                model,
                window,
                cleaning,
                fit,
                joint,
                prices,
                new TreeMap<>(lake.columns().named()),
                lake.time(),
                lake.priceScale(),
                instruments.zoneOf(day.symbol()),
                instruments.tickSizeOf(day.symbol())));
        day.files().forEach(file -> parts.add(List.of(file.path().toString(), file.bytes(), file.modified())));
        try {
            byte[] digest =
                    MessageDigest.getInstance("SHA-256").digest(parts.toString().getBytes(StandardCharsets.UTF_8));
            return HexFormat.of().formatHex(digest, 0, 12);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }
}
