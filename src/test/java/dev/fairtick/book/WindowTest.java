package dev.fairtick.book;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fairtick.BadInputException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WindowTest {
    @Test
    void followsTheExchangesClockThroughDaylightSaving() {
        ZoneId zone = ZoneId.of("America/New_York");
        assertThat(Instant.ofEpochSecond(
                        0,
                        Window.parse("10:00-15:00")
                                .on(LocalDate.of(2013, 10, 7), zone)
                                .start()))
                .isEqualTo("2013-10-07T14:00:00Z");
        assertThat(Window.parse("0:00-24:00")
                        .on(LocalDate.of(2013, 11, 3), zone)
                        .seconds())
                .isEqualTo(25 * 3600);
    }

    @ParameterizedTest
    @ValueSource(strings = {"15:00-10:00", "10:00", "10-15", "10:00-25:00", "24:00-24:00", ""})
    void refusesWhatIsNoWindow(String text) {
        assertThatThrownBy(() -> Window.parse(text)).isInstanceOf(BadInputException.class);
    }
}
