package dev.fairtick.calibration;

import dev.fairtick.book.Quote;
import dev.fairtick.book.Window;
import dev.fairtick.model.Finding;
import java.io.IOException;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The quotes of one stock-day, or its trades {@link Trade#asRow as rows}, wherever they are kept.
 * The methods are called in the order below. Each throws {@link
 * BadInputException} for a fault of the data, and {@link IOException} for one that may pass.
 */
public interface Ticks {
    /** The ticks cannot be read now, for a reason that is already worded for the user. */
    final class UnavailableException extends IOException {
        private static final long serialVersionUID = 1;

        public UnavailableException(String message, @Nullable Throwable cause) {
            super(message, cause);
        }
    }

    /** How many quotes there are. */
    int count() throws IOException;

    /** The exchange's time zone. */
    ZoneId zone() throws IOException;

    /**
     * Gives every quote. They will be sorted by time and sequence number, and any that tie keep the order given here.
     *
     * @param zone the clock of timestamps that have no offset
     */
    void forEach(ZoneId zone, Consumer<Quote> action) throws IOException;

    /** What the source itself says against the ticks of this window, once they have been given. */
    default List<Finding> doubts(Window.Span window) throws IOException {
        return List.of();
    }

    /** What the reading found that the user should know. */
    default List<String> notes() {
        return List.of();
    }
}
