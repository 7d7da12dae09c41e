package dev.fairtick.io.text;

import dev.fairtick.BadInputException;

/** A file has no text at all, as a vendor's has on a day without trading. */
public final class EmptyFileException extends BadInputException {
    private static final long serialVersionUID = 1;

    EmptyFileException(String name) {
        super(name + " is empty: remove it from the input");
    }
}
