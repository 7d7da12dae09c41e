package dev.fairtick.spark.query;

import dev.fairtick.BadInputException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Refuses a statement that would seem to work and yet change nothing, as {@code drop table fits} would: it drops a view
 * that ends with the command anyway.
 */
public final class Statements {
    private static final Pattern COMMENT_OR_TEXT = Pattern.compile("(?s)--[^\\n]*|/\\*.*?\\*/|'[^']*'");

    /** These act on the session alone. */
    private static final Pattern OF_SESSION =
            Pattern.compile("(set time zone|use|reset|cache|uncache|clear|refresh|declare|create"
                    + " (or replace )?(global )?temp(orary)?)\\b.*|set\\b.*=.*");

    /** These act on a table, whose name is the last group. */
    private static final Pattern OF_TABLE = Pattern.compile(
            "(drop|alter|truncate|create|replace|analyze|comment|msck|repair|load|insert|merge|delete|update)\\b"
                    + "(?: (?:or|replace|on|repair|table|view|into|overwrite|from|if|not|exists)\\b)* ?`?([\\w.]*).*");

    /** These write the rows of a query to a folder. */
    private static final Pattern EXPORT =
            Pattern.compile("insert overwrite (local )?directory\\b.*|create\\b.*\\b(location|path)\\b.*\\bas\\b.*");

    private Statements() {}

    /**
     * Refuses a statement that is in vain.
     *
     * @param lastingCatalog whether the session has a catalog whose tables outlive it
     */
    public static void refuseIfInVain(String statement, boolean lastingCatalog) {
        String words = COMMENT_OR_TEXT
                .matcher(statement)
                .replaceAll(" ")
                .strip()
                .replaceAll("\\s+", " ")
                .toLowerCase(Locale.ROOT);
        words = words.replaceFirst("^with\\b.*\\) ?(?=(insert|merge|update|delete)\\b)", "");
        Matcher ofTable = OF_TABLE.matcher(words);
        boolean inVain = OF_SESSION.matcher(words).matches()
                || (ofTable.matches()
                        && !EXPORT.matcher(words).matches()
                        && (!lastingCatalog || Views.names().contains(ofTable.group(2))));
        if (inVain) {
            throw new BadInputException("sql only reads, and this " + words.split(" ", 2)[0]
                    + " statement would change nothing: give a query such as \"select * from"
                    + " fits\". To replace results, run calibrate --force");
        }
    }
}
