package dev.fairtick.book;

import dev.fairtick.BadInputException;
import dev.fairtick.Internal;
import java.io.Serializable;

/**
 * Something observable that the rates of price moves depend on.
 *
 * @param name {@code imbalance}, {@code log_size_ratio}, {@code spread} (in ticks), or a numeric column of the lake
 * @param mirrored whether its coefficient for {@code up} is the opposite of that for {@code down}, rather than equal
 */
public record Signal(String name, boolean mirrored) implements Serializable {
    public static final Signal IMBALANCE = new Signal("imbalance", true);

    /** Where a signal's value comes from. */
    public enum Source {
        IMBALANCE,
        LOG_SIZE_RATIO,
        SPREAD,
        COLUMN;

        /**
         * The value of a built-in signal for one state of the book.
         *
         * @param spread in ticks
         */
        @Internal
        public double of(double bidSize, double askSize, double spread) {
            return switch (this) {
                case IMBALANCE -> (bidSize - askSize) / (bidSize + askSize);
                case LOG_SIZE_RATIO -> Math.log(bidSize / askSize);
                case SPREAD -> spread;
                case COLUMN -> throw new IllegalStateException("a column's value does not follow from the book");
            };
        }
    }

    public Signal {
        if (name.isBlank() || name.matches("intercept|volatility|correlation|efficient(_\\d+)?")) {
            throw new BadInputException("a signal cannot be named '" + name + "': choose another name");
        }
    }

    public Source source() {
        return switch (name) {
            case "imbalance" -> Source.IMBALANCE;
            case "log_size_ratio" -> Source.LOG_SIZE_RATIO;
            case "spread" -> Source.SPREAD;
            default -> Source.COLUMN;
        };
    }
}
