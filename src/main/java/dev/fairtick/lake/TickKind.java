package dev.fairtick.lake;

import dev.fairtick.io.parquet.ParquetField;
import java.util.List;
import java.util.Locale;

/** The two kinds of row that a lake keeps of a stock-day, each in a file of its own. */
public enum TickKind {
    QUOTES("ticks.parquet", "bid_price DOUBLE, ask_price DOUBLE, bid_size DOUBLE, ask_size DOUBLE"),
    /** The file is Parquet too. Its name ends otherwise so that no pattern which finds the quotes can find it. */
    TRADES("trades.pq", "price DOUBLE, size DOUBLE, side STRING, exchange STRING, condition STRING");

    private final String file;
    private final String columns;

    TickKind(String file, String columns) {
        this.file = file;
        this.columns = columns;
    }

    /** The word for such rows, in the plural. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    String file() {
        return file;
    }

    /** The columns of every such file, as SQL declares them. */
    public String ddl() {
        return "ts_ns BIGINT, seq BIGINT, " + columns;
    }

    List<ParquetField> columns() {
        return ParquetField.parse(ddl());
    }
}
