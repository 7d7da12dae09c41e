package dev.fairtick;

import java.util.List;
import java.util.regex.Pattern;

/** Picks pieces out of what the product prints, and out of its manual. */
public final class Texts {
    private Texts() {}

    /** The pattern's first group, for each of its matches in the text. */
    public static List<String> found(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
