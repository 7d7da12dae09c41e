package dev.fairtick.lake;

import dev.fairtick.calibration.StockDay;
import dev.fairtick.io.parquet.FormatVersion;
import dev.fairtick.io.parquet.ParquetColumn;
import dev.fairtick.io.parquet.ParquetSource;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.Path;

/** Reads the true efficient price that {@code simulate --efficient-price} has written beside its quotes. */
public final class TruePrices {
    private static final String COLUMN = "efficient_price";

    private TruePrices() {}

    /**
     * The price at the last quote up to each of these instants, which are in order. Empty if the day has no such
     * column.
     */
    public static Optional<double[]> at(Lake lake, StockDay day, long[] instants) throws IOException {
        Path file = lake.file(day.symbol(), day.date(), TickKind.QUOTES);
        if (lake.storage().status(file).isEmpty()) {
            return Optional.empty();
        }
        try (ParquetSource source = new ParquetSource(lake.storage(), file)) {
            FormatVersion.check(source);
            if (!source.names().containsAll(List.of("ts_ns", COLUMN))) {
                return Optional.empty();
            }
            ParquetColumn time = source.column("ts_ns");
            ParquetColumn price = source.column(COLUMN);
            double[] prices = new double[instants.length];
            double last = Double.NaN;
            boolean more = source.next();
            for (int n = 0; n < instants.length; n++) {
                for (; more && time.whole() <= instants[n]; more = source.next()) {
                    last = price.number();
                }
                prices[n] = last;
            }
            return Optional.of(prices);
        }
    }
}
