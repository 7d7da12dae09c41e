package dev.fairtick.cli.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OutputFormatTest {
    @Test
    void csvKeepsFormulasAsTextAndNumbersAsNumbers() {
        assertThat(print(
                        OutputFormat.CSV,
                        "=x",
                        "=1+1",
                        "+A",
                        "-A1",
                        "@SUM(1)",
                        " =1",
                        "\t1",
                        "a;=1",
                        "-1.5",
                        -2.5,
                        "A=B"))
                .containsExactly(
                        "'=x",
                        "'=1+1",
                        "'+A",
                        "'-A1",
                        "'@SUM(1)",
                        "' =1",
                        "\"'\t1\"",
                        "\"a;=1\"",
                        "-1.5",
                        "-2.5",
                        "A=B");
        assertThat(print(OutputFormat.JSON, "x", "=1+1")).contains("{\"x\":\"=1+1\"}");
    }

    @Test
    void aTableRoundsNoPrice() {
        assertThat(print(
                        OutputFormat.TABLE,
                        "x",
                        4800.125,
                        65432.155,
                        0.00001234567,
                        49.03 + 0.005,
                        1 / 3.0,
                        123456 + 1 / 3.0))
                .endsWith("4800.125", "65432.155", "0.00001234567", "49.035", "0.333333", "123456.3333");
        assertThat(print(OutputFormat.TABLE, "fair_price", 49 + 1 / 3.0)).endsWith("49.3333333333333");
    }

    private static List<String> print(OutputFormat format, String column, Object... values) {
        StringWriter text = new StringWriter();
        format.print(
                List.of(column),
                Stream.of(values).map(value -> List.<Object>of(value)).toList(),
                column.equals("fair_price"),
                new PrintWriter(text));
        return text.toString()
                .lines()
                .map(line -> format == OutputFormat.TABLE ? line.strip() : line)
                .toList();
    }
}
