package dev.fairtick;

import java.util.Optional;

/** A fault in usage, settings or data. Its message is one line that names the place and the cure. */
public class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** The first of these among an error and its causes. One from a task arrives wrapped in several of Spark's. */
    @Internal
    public static Optional<BadInputException> among(Throwable error) {
        return Causes.first(error, BadInputException.class);
    }
}
