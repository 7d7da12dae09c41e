package dev.fairtick.cli;

import static dev.fairtick.Texts.found;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fairtick.Causes;
import dev.fairtick.settings.SettingsLoader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

class HelpTest {
    static Stream<String> commands() {
        return new CommandLine(Main.class).getSubcommands().keySet().stream();
    }

    @ParameterizedTest
    @MethodSource("commands")
    void theExamplesParseAndTheSettingsAndPagesExist(String command) {
        String help = Invocation.done(command + " --help").out();

        assertThat(found("(?m)^  jobs/fairtick (.*)", help)).isNotEmpty().allSatisfy(line -> {
            String[] words = found("(\"[^\"]*\"|\\S+)", line).toArray(String[]::new);
            assertThat(new CommandLine(Main.class)
                            .setCaseInsensitiveEnumValuesAllowed(true)
                            .parseArgs(words)
                            .subcommand()
                            .commandSpec()
                            .name())
                    .isEqualTo(command);
        });
        assertThat(SettingsLoader.keys()).containsAll(found("(?m)(?:^  |--set )([a-z][a-z.-]+)=", help));
        assertThat(found("((?:docs|conf|data-schema)/\\S+\\w)", help))
                .isNotEmpty()
                .allSatisfy(file -> assertThat(Path.of(file)).exists());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "calibrat --input a|did you mean calibrate?",
                "fit|start with one of demo, ingest",
                "--input a|a command must come first",
                "calibrate --input a --outptu b|did you mean --output?",
                "calibrate --input a --output b -force|did you mean --force?",
                "summary --results a --symbol=A|did you mean --symbols?",
                "impact --output a --interval 60|did you mean --set impact.interval=VALUE?",
                "calibrate --output a --symbols A B|Unexpected argument",
                "sql --results a --format xml query|one of table, csv, json",
                "sql query|give --results, --lake or both",
                "summary --results a --date 8/10/2013|a date like",
                "report --results a --output b --from 2024-01-02 --to 2024-01-01|swap them"
            })
    void aMistakeGetsWhatWasMeant(String line, String message) {
        Invocation.of(line).assertRefused(message);
    }

    @Test
    void anUnforeseenErrorIsDescribedWithoutTheNamesOfClasses() {
        assertThat(Causes.describe(
                        new IllegalStateException(new IOException("java.io.IOException: the disk is full\nat x"))))
                .isEqualTo("the disk is full");
        assertThat(Causes.describe(new java.nio.file.AccessDeniedException("/data")))
                .isEqualTo("access denied: /data");
    }
}
