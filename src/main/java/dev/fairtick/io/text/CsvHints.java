package dev.fairtick.io.text;

import java.nio.charset.Charset;
import java.util.List;
import java.util.function.Predicate;

/**
 * What a reader knows of a CSV file before opening it.
 *
 * @param encoding applies unless the file has a byte-order mark
 * @param numbers {@link Numbers#UNKNOWN} to tell the decimal mark from the file
 * @param expectedColumns a test of the name for each column that the header may have
 * @param isPrice whether a column of this name holds prices, which show the decimal mark best
 */
public record CsvHints(
        Charset encoding, Numbers numbers, List<Predicate<String>> expectedColumns, Predicate<String> isPrice) {}
