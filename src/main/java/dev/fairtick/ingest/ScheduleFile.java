package dev.fairtick.ingest;

import dev.fairtick.BadInputException;
import dev.fairtick.book.Instruments;
import dev.fairtick.execution.Orders;
import dev.fairtick.execution.Schedule;
import dev.fairtick.io.fs.Storage;
import dev.fairtick.io.text.CsvSheet;
import dev.fairtick.io.text.Numbers;
import dev.fairtick.io.text.Sheet;
import dev.fairtick.lake.ColumnMapping;
import dev.fairtick.lake.Conventions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/** Reads a trading schedule from CSV: a row for each order, with its time in seconds, its symbol and its shares. */
public final class ScheduleFile {
    private static final int MAX_ROWS = 100_000;
    private static final IngestOptions PLAIN = new IngestOptions(
            IngestOptions.Format.CSV,
            Conventions.usual("schedule"),
            new Instruments(null, Map.of(), Map.of()),
            "",
            "",
            Numbers.UNKNOWN,
            "UTF-8",
            1,
            IngestOptions.BlankSide.AUTO,
            Lots.NONE);

    private ScheduleFile() {}

    /** Refuses a schedule that does not add up to the orders. With one stock, the symbol may be left out. */
    public static Schedule read(Storage storage, Path file, List<String> symbols, Orders orders) throws IOException {
        if (storage.status(file).filter(FileStatus::isFile).isEmpty()) {
            throw new BadInputException("there is no schedule " + Storage.show(file) + ": check liquidation.schedule");
        }
        List<Schedule.Slice> slices = new ArrayList<>();
        try (Sheet sheet = CsvSheet.open(storage, file, PLAIN.csvHints(), List.of())) {
            int time = column(sheet, "time", "seconds");
            int symbol = column(sheet, "symbol", "ticker");
            int shares = column(sheet, "shares", "quantity");
            if (time < 0 || shares < 0 || (symbol < 0 && symbols.size() > 1)) {
                throw new BadInputException(sheet.name() + " has the columns " + String.join(", ", sheet.names())
                        + ": give it time, symbol and shares");
            }
            while (sheet.next()) {
                try {
                    if (slices.size() == MAX_ROWS) {
                        throw new BadInputException("a schedule has at most " + MAX_ROWS + " rows: join some");
                    }
                    slices.add(slice(
                            sheet.number(time),
                            symbol < 0 ? symbols.get(0) : sheet.text(symbol),
                            sheet.number(shares),
                            symbols,
                            orders));
                } catch (BadInputException e) {
                    throw new BadInputException(sheet.place() + ": " + e.getMessage(), e);
                }
            }
        }
        long[] totals = new long[symbols.size()];
        slices.forEach(slice -> totals[slice.stock()] += slice.shares());
        for (int i = 0; i < totals.length; i++) {
            if (totals[i] != orders.quantities().get(i)) {
                throw new BadInputException(
                        Storage.show(file) + " adds up to " + totals[i] + " shares of " + symbols.get(i)
                                + ", and the quantity is " + orders.quantities().get(i) + ": make them equal");
            }
        }
        return Schedule.of(slices, symbols.size());
    }

    private static Schedule.Slice slice(
            double time, String symbol, double shares, List<String> symbols, Orders orders) {
        if (!(time >= 0 && time <= orders.horizon())) {
            throw new BadInputException(
                    "the time is " + time + ": make it 0 to the horizon of " + orders.horizon() + " seconds");
        }
        if (!symbols.contains(symbol)) {
            throw new BadInputException("the symbol is '" + symbol + "': make it one of " + String.join(", ", symbols));
        }
        if (!(shares >= 0 && shares <= 1e12 && shares == Math.rint(shares))) {
            throw new BadInputException(
                    "the shares are " + shares + ": make them a whole number, not negative, for a sale too");
        }
        return new Schedule.Slice(Math.abs(time), symbols.indexOf(symbol), (long) shares);
    }

    private static int column(Sheet sheet, String name, String alias) {
        return IntStream.range(0, sheet.names().size())
                .filter(i -> ColumnMapping.same(sheet.names().get(i), name)
                        || ColumnMapping.same(sheet.names().get(i), alias))
                .findFirst()
                .orElse(-1);
    }
}
