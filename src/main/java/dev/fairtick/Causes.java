package dev.fairtick;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Looks through the errors that Spark, Hadoop and the readers wrap around the one that matters. */
@Internal
public final class Causes {
    /** A chain of causes can run in a circle. */
    private static final int MAX_DEPTH = 50;

    private Causes() {}

    /** An error and its causes, the outermost first. */
    public static Stream<Throwable> of(Throwable error) {
        return Stream.iterate(error, Objects::nonNull, Throwable::getCause).limit(MAX_DEPTH);
    }

    /** The first of a kind among an error and its causes. */
    public static <T extends Throwable> Optional<T> first(Throwable error, Class<T> kind) {
        return of(error).filter(kind::isInstance).map(kind::cast).findFirst();
    }
}
