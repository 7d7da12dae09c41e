package dev.fairtick.spark.calibrate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fairtick.Markets;
import dev.fairtick.calibration.CalibrationOptions;
import dev.fairtick.calibration.StockDay;
import dev.fairtick.lake.Conventions;
import dev.fairtick.lake.StoredTicks;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

class FingerprintsTest {
    /** The digest may change only with the version. A release's days would otherwise all be fitted again. */
    @Test
    void storedDaysAreNotFittedAgainBecauseAClassWasRenamed() {
        LocalDate date = LocalDate.of(2024, 1, 2);
        StoredTicks stock = new StoredTicks(
                new StockDay("A", date), List.of(new StoredTicks.Part("file:/lake/ticks.parquet", date, 100, 200)));

        assertThat(new Fingerprints(CalibrationOptions.of(Markets.IMBALANCE), Conventions.usual("lake")).of(stock))
                .isEqualTo("d308f02d7bb4f60e606e7e39");
    }
}
