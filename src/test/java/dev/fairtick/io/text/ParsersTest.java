package dev.fairtick.io.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fairtick.BadInputException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParsersTest {
    private static final ZoneId NEW_YORK = ZoneId.of("America/New_York");

    @Property(tries = 500, seed = "1")
    void numbersAreTheJdksInEitherConvention(@ForAll long digits, @ForAll @IntRange(max = 12) int scale) {
        BigDecimal number = BigDecimal.valueOf(digits, scale);
        String pattern = "%,." + scale + "f";
        double expected = Double.parseDouble(number.toString());

        assertThat(Numbers.PLAIN.parse(number.toPlainString(), "x")).isEqualTo(expected);
        assertThat(Numbers.PLAIN.parse(String.format(Locale.US, pattern, number), "x"))
                .isEqualTo(expected);
        assertThat(Numbers.DECIMAL_COMMA.parse(String.format(Locale.GERMANY, pattern, number), "x"))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "PLAIN|48,76",
                "PLAIN|1d",
                "PLAIN|0x10",
                "PLAIN|1.2.3",
                "DECIMAL_COMMA|48.76",
                "UNKNOWN|1,234",
                "UNKNOWN|1.234"
            })
    void doubtfulNumbersAreRefused(Numbers numbers, String text) {
        assertThatThrownBy(() -> numbers.parse(text, "bid")).hasMessageContainingAll("bid", text);
    }

    /** One parser takes a run of near instants, so that its cache of the minute is tried too. */
    @Property(tries = 200, seed = "2")
    void everyFormOfAnInstantIsThatInstant(@ForAll long seed) {
        Random random = new Random(seed);
        Timestamps timestamps = timestamps("", "");
        long nanos = 1_381_152_600_000_000_000L;
        int form = random.nextInt(6);
        for (int row = 0; row < 30; row++) {
            long unit = (long) Math.pow(1000, random.nextInt(4));
            nanos = (nanos + random.nextLong(20_000_000_000L)) / unit * unit;
            form = random.nextInt(4) == 0 ? random.nextInt(6) : form;
            ZonedDateTime time = Instant.ofEpochSecond(0, nanos).atZone(NEW_YORK);
            String text =
                    switch (form) {
                        case 0 -> time.toInstant().toString();
                        case 1 -> time.toOffsetDateTime().toString();
                        case 2 -> time.toLocalDateTime().toString().replace('T', ' ');
                        case 3 ->
                            time.withZoneSameInstant(ZoneOffset.ofHours(9))
                                    .format(DateTimeFormatter.ofPattern("yyyy/MM/dd HH:mm:ss.SSSSSSSSSX"));
                        case 4 -> Long.toString(nanos / unit);
                        default -> BigDecimal.valueOf(nanos, 9).toPlainString();
                    };
            assertThat(timestamps.parse(text, NEW_YORK)).as(text).isEqualTo(nanos);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "07/10/2013 09:30:00",
                "2013-10-07",
                "2013-02-30 10:00:00",
                "2013-10-07 10:00:61",
                "2013-11-03 01:30:00",
                "2013-03-10 02:30:00",
                "20131007093061",
                "09:30:00",
                "13/10/07 09:30:00",
                "1.38115E+12",
                "34200.5",
                ""
            })
    void doubtfulTimestampsAreRefused(String text) {
        assertThatThrownBy(() -> timestamps("", "").parse(text, NEW_YORK)).isInstanceOf(BadInputException.class);
    }

    @Test
    void aPatternReadsOtherForms() {
        assertThat(timestamps("dd/MM/yyyy HH:mm:ss.SSS", "").parse("07/10/2013 09:30:00.022", NEW_YORK))
                .isEqualTo(1_381_152_600_022_000_000L);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "17/10/2013 13:30:05.25",
                "10/17/2013 1:30:05.250 PM",
                "17.10.2013 13:30:05,25",
                "17-Oct-2013 13:30:05.25",
                "Oct 17, 2013 13:30:05.25",
                "Thu, 17 October 2013 17:30:05.25 GMT",
                "20131017-13:30:05.250",
                "20131017133005250",
                "20131017T173005.25Z",
                "13:30:05.25"
            })
    void theUsualSpellingsAreOneInstant(String text) {
        assertThat(Instant.ofEpochSecond(0, timestamps("", "20131017").parse(text, NEW_YORK)))
                .isEqualTo("2013-10-17T17:30:05.250Z");
    }

    @Test
    void whatCanBeReadTwoWaysNamesItsSettingAndThenFollowsIt() {
        assertThatThrownBy(() -> timestamps("", "").parse("07/10/2013 09:30:00", NEW_YORK))
                .hasMessageContaining("ingest.date-order");
        assertThatThrownBy(() -> timestamps("", "2013-10-07").parse("34200000", NEW_YORK))
                .hasMessageContaining("ingest.time-unit");
        Timestamps told = new Timestamps(
                new TimeFormat("ingest", "", 1_000_000, TimeFormat.DateOrder.DAY_FIRST, null), () -> "07/10/2013");

        assertThat(List.of("07/10/2013 09:30:00", "34200000", "1381152600000"))
                .allSatisfy(text -> assertThat(told.parse(text, NEW_YORK)).isEqualTo(1_381_152_600_000_000_000L));
    }

    @Test
    void theDigitsOfAClockNeedTheirPattern() {
        assertThatThrownBy(() -> timestamps("", "2013-10-07").parse(100_000_123, NEW_YORK))
                .hasMessageContaining("HmmssSSS");
        assertThat(timestamps("HmmssSSS", "2013-10-07").parse(93_000_022, NEW_YORK))
                .isEqualTo(1_381_152_600_022_000_000L);
    }

    private static Timestamps timestamps(String pattern, String date) {
        return new Timestamps(new TimeFormat("ingest", pattern, 0, TimeFormat.DateOrder.AUTO, null), () -> date);
    }
}
