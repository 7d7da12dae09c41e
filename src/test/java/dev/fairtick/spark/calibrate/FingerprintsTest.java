package dev.fairtick.spark.calibrate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fairtick.Markets;
import dev.fairtick.calibration.CalibrationOptions;
import dev.fairtick.calibration.StockDay;
import dev.fairtick.lake.Conventions;
import dev.fairtick.lake.Lakes;
import dev.fairtick.lake.StoredTicks;
import dev.fairtick.spark.Sparks;
import dev.fairtick.spark.source.LakeSource;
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

        CalibrationOptions options = CalibrationOptions.of(Markets.IMBALANCE);
        Conventions usual = Conventions.usual("lake");
        LakeSource lake = new LakeSource(Sparks.cluster(), Lakes.STORAGE.resolve("/lake"), usual, options);

        assertThat(new Fingerprints(options, usual, lake).of(stock, null))
                .isEqualTo("876f848f24db40accc3e10db-876f848f24db40accc3e10db-1d26c7f303805ac4e679eaee");
    }
}
