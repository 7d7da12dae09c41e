package dev.fairtick.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.fairtick.DuckDb;
import dev.fairtick.Markets;
import dev.fairtick.likelihood.Budget;
import dev.fairtick.likelihood.KernelChoice;
import dev.fairtick.likelihood.LatticeLikelihood;
import dev.fairtick.model.Tape;
import dev.fairtick.pipeline.Lakes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

/** Real quotes against the fits of a separate prototype, which are in reference-fits.csv beside the data's folder. */
@EnabledIfEnvironmentVariable(named = "FAIRTICK_MARKET_DATA", matches = ".+")
class MarketDataTest {
    @TempDir
    private Path folder;

    @Test
    void nineStockDaysMatchTheReferenceFits() throws IOException {
        Path data = Markets.marketData().orElseThrow();
        Path lake = folder.resolve("lake");
        Outcome.done("ingest --input %s --output %s --zone America/New_York", data.resolve("quotes"), lake);
        Outcome.done("calibrate --input %s --output %s", lake, folder);
        List<String> lines = Files.readAllLines(data.resolve("../reference-fits.csv"));
        List<String> terms = List.of(lines.get(0).split(",")).subList(3, 7);

        assertThat(lines).hasSize(10);
        for (String line : lines.subList(1, 10)) {
            String[] cells = line.split(",");
            double[] reference = Arrays.stream(cells)
                    .skip(2)
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            String day = "symbol = '" + cells[0] + "' and date = '" + cells[1] + "'";
            assertThat(number("events", "fits", day)).as(line).isEqualTo(reference[0]);
            assertThat(number("log_likelihood", "fits", day)).as(line).isCloseTo(reference[9], within(1.5));
            for (int i = 0; i < terms.size(); i++) {
                String term = day + " and term = '" + terms.get(i) + "'";
                assertThat(number("estimate", "coefficients", term))
                        .as(term)
                        .isCloseTo(reference[1 + i], within(reference[5 + i] / 2));
                assertThat(number("std_error", "coefficients", term))
                        .as(term)
                        .isCloseTo(reference[5 + i], withinPercentage(15));
            }
            double[] at = Arrays.copyOfRange(reference, 1, 5);
            Tape tape = Lakes.tape(lake, cells[0], LocalDate.parse(cells[1]));
            assertThat(LatticeLikelihood.of(
                                    Markets.IMBALANCE.describe(), tape, at, 4, KernelChoice.VECTOR, Budget.unlimited())
                            .value(at))
                    .as(line)
                    .isCloseTo(reference[9], within(1.5));
        }
        assertThat(number("estimate", "correlations", "symbol_1 = 'AIG' and symbol_2 = 'IBM' and date = '2013-10-08'"))
                .isCloseTo(0.47, within(0.04));
        assertThat(number("count(*)", "correlations", "estimate < 0 and status = 'ok'"))
                .isZero();
    }

    @Test
    void parquetFromPandasIsRead() {
        Path file = Markets.marketData().orElseThrow().resolve("parquet/btcusdt-quotes.parquet");
        Outcome.done("ingest --input %s --output %s --zone UTC", file, folder);

        assertThat(DuckDb.run("select ts_ns // 1000, bid_price, ask_size from '%s/*/*/*.parquet' order by all", folder))
                .hasSize(451)
                .isEqualTo(DuckDb.run("select epoch_us(timestamp), bid, ask_size from '%s' order by all", file));
    }

    private double number(String column, String table, String condition) {
        return Double.parseDouble(
                DuckDb.run("select %s from %s where %s", column, DuckDb.table(folder, table), condition)
                        .get(0));
    }
}
