package dev.fairtick.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fairtick.DuckDb;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UsageTest {
    private static final String CALIBRATE = "calibrate --input src/test/resources/format-1/lake --output %s ";

    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "--set fit.min-event=5|did you mean fit.min-events?",
                "--set tolerance=1|did you mean fit.tolerance?",
                "--set instruments.A.tick=1|did you mean instruments.A.tick-size?",
                "--set fit.budget=lots|--set: fit.budget is \"lots\", but must be a number",
                "--set fit=3|fit is a block",
                "--set series.degree=5|must be even",
                "--set signals=[flow]|symmetry",
                "--set signals=[{name=flow,symmetry=equal}]|no numeric column flow",
                "--set signals=[imbalance|--set",
                "--set gap-degree=2|--engine series",
                "--set window|key=value",
                "--window 15:00-10:00|must end after it starts",
                "--zone Mars/Olympus|--zone: zone is \"Mars/Olympus\"",
                "--engine fast|one of gaussian, lattice, series",
                "--model queue|must be one of signal",
                "--date 2024-13-01|a date like",
                "--date 2020-01-01|on the dates asked for",
                "--from 2024-01-03 --to 2024-01-02|swap",
                "--symbols NOPE|no ticks of NOPE",
                "--model queue-reactive|no column event_type: the queue-reactive model needs order flow",
                "--set efficient-prices.clock=-1|efficient-prices.clock",
                "--basket ALPHA|different symbols",
                "--config nowhere.conf|nowhere.conf: check --config",
                "--colour|Unknown option"
            })
    void aBadSettingGetsOneLineAndWritesNothing(String flags, String message) {
        Invocation.of(CALIBRATE + flags, folder.resolve("results")).assertRefused(message);
        assertThat(folder).isEmptyDirectory();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "calibrate --input nowhere --output %s|no lake at",
                "ingest --input nowhere.csv --zone UTC --output %s|nowhere.csv does not exist",
                "ingest --input pom.xml --output %s|--zone",
                "ingest --input .gitignore --zone UTC --output %s|.gitignore has no column timestamp",
                "sql --results %s select|no result tables",
                "simulate --output %s|no stocks to simulate",
                "simulate --config conf/models/two-stocks.conf --set"
                        + " simulation.correlation=1 --output %s|between -1 and 1",
                "study --config conf/experiments/model-2.conf --set horizons=[] --output %s|horizons",
                "calibrate --output %s|--input"
            })
    void aMissingPieceGetsOneLine(String line, String message) {
        Invocation.of(line, folder.resolve("output")).assertRefused(message);
    }

    @Test
    void aFlagBeatsSetWhichBeatsAFile() throws IOException {
        Path file = Files.writeString(
                folder.resolve("desk.conf"),
                "\ufeffwindow = \"10:00-10:01\"\nfit.min-events = 5000\nengine = series\n");
        Invocation.done(
                CALIBRATE + "--config %s --set engine=gaussian --set window=10:00-10:02 --window 10:00-10:03",
                folder,
                file);

        assertThat(DuckDb.run("select distinct engine, seconds_observed, status from %s", DuckDb.table(folder, "fits")))
                .containsExactly("gaussian 180.0 too_few_events");
    }

    @Test
    void aFaultInAFileIsNamedWithItsLine() throws IOException {
        Path file = Files.writeString(folder.resolve("desk.conf"), "engine = lattice\nwindw = \"10:00-11:00\"\n");
        Invocation.of(CALIBRATE + "--config %s", folder, file)
                .assertRefused("desk.conf, line 2", "did you mean window?");
    }
}
