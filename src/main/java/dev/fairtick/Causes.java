package dev.fairtick;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks through the errors that Spark, Hadoop and the readers wrap around the one that matters. */
@Internal
public final class Causes {
    /** A chain of causes can run in a circle. */
    private static final int MAX_DEPTH = 50;

    private static final Pattern INTERNAL_NAMES =
            Pattern.compile("^\\[[A-Z_.0-9]+]|\\b([a-z]\\w*\\.)+\\w+(Exception|Error):?|SQLSTATE: \\w+;?");

    private Causes() {}

    /** An error and its causes, the outermost first. */
    public static Stream<Throwable> of(Throwable error) {
        return Stream.iterate(error, Objects::nonNull, Throwable::getCause).limit(MAX_DEPTH);
    }

    /** The first of a kind among an error and its causes. */
    public static <T extends Throwable> Optional<T> first(Throwable error, Class<T> kind) {
        return of(error).filter(kind::isInstance).map(kind::cast).findFirst();
    }

    /** What went wrong at the root, in one line for the user, without the names of Java's or Spark's classes. */
    public static String describe(Throwable error) {
        List<Throwable> causes = of(error).toList();
        Throwable root = causes.get(causes.size() - 1);
        String plain = plain(root.getMessage());
        if (root instanceof OutOfMemoryError) {
            return "out of memory: give Java more, as in FAIRTICK_JAVA_OPTIONS=-Xmx8g or --executor-memory 8g";
        }
        String kind = root.getClass()
                .getSimpleName()
                .replaceFirst("(Exception|Error)$", "")
                .replaceAll("(?<=[a-z])(?=[A-Z])", " ")
                .toLowerCase(Locale.ROOT);
        // A message of one word is only a path or a host, and it is the kind of error that says what is wrong with it.
        return plain.contains(" ") ? plain : plain.isEmpty() ? kind : kind + ": " + plain;
    }

    /** The first line of an error's message, without the names of classes and codes. */
    public static String plain(@Nullable String message) {
        String first = Objects.toString(message, "").strip().lines().findFirst().orElse("");
        return INTERNAL_NAMES
                .matcher(first)
                .replaceAll("")
                .replaceAll(" +", " ")
                .strip();
    }
}
