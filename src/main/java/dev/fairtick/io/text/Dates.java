package dev.fairtick.io.text;

import dev.fairtick.BadInputException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads dates in their usual spellings, and refuses one whose day and month could be either way round. */
final class Dates {
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(\\d{4})(?:[-/.](\\d\\d?)[-/.](\\d\\d?)|(\\d\\d)(\\d\\d))(?:[ T]00:00:00)?(?:\\.0*)?");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d\\d?)([-/.])(\\d\\d?)\\2(\\d{4}|\\d\\d)");
    private static final Pattern NAMED_MONTH = Pattern.compile("(?:[a-z]{3,9},? )??(?:(\\d\\d?)[-/. ]*([a-z]{3,9})[-/.,"
            + " ]*|([a-z]{3,9})[-/. ]+(\\d\\d?)[-/, ]+)(\\d{4}|\\d\\d)");

    private final TimeFormat format;
    private TimeFormat.DateOrder order;
    private String lastText = "";
    private LocalDate last = LocalDate.EPOCH;

    Dates(TimeFormat format) {
        this.format = format;
        order = format.order();
    }

    /** Throws {@link DateTimeException} for what is no date. */
    LocalDate parse(String text) {
        if (text.isEmpty() || !text.equals(lastText)) {
            last = parseAfresh(text);
            lastText = text;
        }
        return last;
    }

    private LocalDate parseAfresh(String text) {
        Matcher date = YEAR_FIRST.matcher(text);
        if (date.matches()) {
            int month = date.group(2) == null ? 4 : 2;
            return LocalDate.of(number(date, 1), number(date, month), number(date, month + 1));
        }
        date = YEAR_LAST.matcher(text);
        if (date.matches()) {
            boolean dayFirst = isDayFirst(date);
            return LocalDate.of(year(date, 4), number(date, dayFirst ? 3 : 1), number(date, dayFirst ? 1 : 3));
        }
        date = NAMED_MONTH.matcher(text.toLowerCase(Locale.ROOT));
        if (date.matches()) {
            boolean dayFirst = date.group(1) != null;
            String name = date.group(dayFirst ? 2 : 3).toUpperCase(Locale.ROOT);
            Month month = Arrays.stream(Month.values())
                    .filter(one -> one.name().startsWith(name))
                    .findFirst()
                    .orElseThrow(() -> new DateTimeException(text));
            return LocalDate.of(year(date, 5), month, number(date, dayFirst ? 1 : 4));
        }
        throw new DateTimeException(text);
    }

    /** Only those who put the day first write points. With two digits for the year, that could be first too. */
    private boolean isDayFirst(Matcher date) {
        int first = number(date, 1);
        int second = number(date, 3);
        boolean wholeYear = date.group(4).length() == 4;
        if (order == TimeFormat.DateOrder.AUTO && (date.group(2).equals(".") || (wholeYear && first > 12))) {
            order = TimeFormat.DateOrder.DAY_FIRST;
        } else if (order == TimeFormat.DateOrder.AUTO
                && second > 12
                && (wholeYear || date.group(2).equals("/"))) {
            order = TimeFormat.DateOrder.MONTH_FIRST;
        } else if (order == TimeFormat.DateOrder.AUTO && !(wholeYear && first == second)) {
            throw new BadInputException("the date '" + date.group() + "' can be read in more than one way: set "
                    + format.block() + ".date-order to day-first or month-first, or give its form in " + format.block()
                    + ".timestamp-pattern");
        }
        return order != TimeFormat.DateOrder.MONTH_FIRST;
    }

    private static int year(Matcher date, int group) {
        int year = number(date, group);
        return year >= 100 ? year : year + (year < 70 ? 2000 : 1900);
    }

    private static int number(Matcher date, int group) {
        return Integer.parseInt(date.group(group));
    }
}
