package dev.fairtick.spark.calibrate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fairtick.Markets;
import dev.fairtick.book.Window;
import dev.fairtick.calibration.CalibrationOptions;
import dev.fairtick.cli.Invocation;
import dev.fairtick.lake.Conventions;
import dev.fairtick.lake.Lakes;
import dev.fairtick.spark.Sparks;
import dev.fairtick.spark.source.LakeSource;
import dev.fairtick.spark.source.TickFilter;
import dev.fairtick.spark.source.TickSource;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PeriodTest {
    private static final CalibrationOptions OPTIONS = CalibrationOptions.of(Markets.IMBALANCE);

    @TempDir
    private static Path lake;

    @BeforeAll
    static void simulateTwoDaysInParis() {
        Invocation.done("simulate --output %s " + Invocation.SHORT_DAY + " --set simulation.days=2", lake);
    }

    @ParameterizedTest
    @CsvSource({
        "yesterday, 10:00-15:00, 2024-01-03",
        "today, 10:00-15:00, 2024-01-04",
        "latest, 10:00-15:00, 2024-01-03",
        "latest, 22:00-02:00, 2024-01-02"
    })
    void aWordIsADayOfTheExchange(String word, String window, LocalDate expected) throws IOException {
        TickSource source = new LakeSource(
                Sparks.cluster(), Lakes.STORAGE.resolve(lake.toString()), Conventions.usual("lake"), OPTIONS);

        TickFilter days = new Period(word, word)
                .resolve(source, Window.parse(window), Set.of(), Instant.parse("2024-01-03T23:30:00Z"), line -> {});

        assertThat(List.of(days.first(), days.last())).containsOnly(expected);
    }
}
