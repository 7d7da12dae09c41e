package dev.fairtick.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fairtick.BadInputException;
import dev.fairtick.Markets;
import dev.fairtick.calibration.CalibrationOptions;
import org.junit.jupiter.api.Test;

class SettingsLoaderTest {
    @Test
    void theDefaultsInJavaAreThoseOfThePackagedFile() {
        assertThat(CalibrationSettings.options(SettingsLoader.parse("")))
                .isEqualTo(CalibrationOptions.of(Markets.IMBALANCE));
    }

    @Test
    void aFaultInTextIsNamedWithItsLine() {
        assertThatThrownBy(() -> SettingsLoader.parse("zone = UTC\nwindw = x"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("settings, line 2", "did you mean window?");
        assertThatThrownBy(() -> SettingsLoader.parse("signals = [")).isInstanceOf(BadInputException.class);
    }
}
