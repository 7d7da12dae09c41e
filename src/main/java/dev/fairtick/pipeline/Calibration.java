package dev.fairtick.pipeline;

import dev.fairtick.BadInputException;
import dev.fairtick.book.Cleaning;
import dev.fairtick.book.SignalModel;
import dev.fairtick.book.Window;
import dev.fairtick.estimation.FitOptions;
import dev.fairtick.store.ColumnMapping;
import dev.fairtick.store.Instruments;
import dev.fairtick.store.StockDay;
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
        SignalModel model,
        Window window,
        Cleaning cleaning,
        Instruments instruments,
        ColumnMapping columns,
        FitOptions fit,
        boolean joint)
        implements Serializable {

    public Calibration {
        if (model.gapDegree() > 1
                && (fit.engine() != FitOptions.Engine.SERIES || fit.series().degree() < model.gapDegree())) {
            throw new BadInputException("gap-degree " + model.gapDegree()
                    + " needs --engine series, with a series.degree at least as high");
        }
    }

    /** A digest of the release, these settings and a stock-day's files, which changes whenever its result could. */
    String fingerprint(StockDay day) {
        List<Object> parts = new ArrayList<>(List.of(
                Run.VERSION,
                model,
                window,
                cleaning,
                fit,
                joint,
                new TreeMap<>(columns.named()),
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
