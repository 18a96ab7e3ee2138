package org.recapture.io.cells;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.recapture.InvalidInputException;
import org.recapture.Words;

/** Reads dates whose parts come in a known order, whatever stands between them. */
public final class Dates {
    private static final Pattern CLOCK = Pattern.compile(
            "[T ,]+\\d{1,2}:\\d{2}(:\\d{2}([.,]\\d+)?)?\\s*([aApP]\\.? ?[mM]\\.?)?\\s*(Z|[A-Z]{2,5})?\\s*([-+]\\d{1,2}:?\\d{0,2})?\\s*([\\[(]?[A-Za-z]+(/[\\w+-]+)*[])]?)?$");
    private static final Pattern TIME_OF_DAY =
            Pattern.compile("(\\d{1,2}):(\\d{2})(?::(\\d{2})[.,\\d]*)?\\s*(?:([aApP])\\.? ?[mM])?");
    private static final Pattern PART = Pattern.compile("\\d{1,8}|\\p{L}{3,}");

    private static final List<String> MONTHS = List.of(
            "jan ene", "feb", "mar", "apr abr", "may", "jun", "jul", "aug ago", "sep set", "oct", "nov", "dec dic");

    private Dates() {}

    public static String withoutClock(String cell) {
        return cell.indexOf(':') < 0 ? cell : CLOCK.matcher(cell).replaceFirst("");
    }

    /** The order of day, month and year in a format such as dmy, dd/MM/yyyy or %d.%m.%Y. */
    public static String order(String format) {
        String letters = format.replaceFirst("(?i)[ T']+%?h.*", "")
                .toLowerCase(Locale.ROOT)
                .replace('b', 'm')
                .replaceAll("[^dmy]", "")
                .replaceAll("(.)\\1+", "$1");
        if (!Set.of("dmy", "mdy", "ymd", "ydm").contains(letters)) {
            throw new InvalidInputException("The date format " + Words.quote(format)
                    + " does not give the order of day, month and year. Write dmy, mdy or ymd.");
        }
        return letters;
    }

    public static Optional<LocalDate> parse(String cell, String order) {
        List<String> parts = PART.matcher(withoutClock(cell))
                .results()
                .map(MatchResult::group)
                .toList();
        if (parts.size() == 1 && parts.get(0).matches("\\d{6,8}")) {
            // A spreadsheet drops the zero before a day or month.
            String digits = "0".repeat(parts.get(0).length() % 2) + parts.get(0);
            int first = order.charAt(0) == 'y' ? digits.length() - 4 : 2;
            parts = List.of(
                    digits.substring(0, first), digits.substring(first, first + 2), digits.substring(first + 2));
        }
        if (parts.size() != 3) {
            return Optional.empty();
        }
        String day = parts.get(order.indexOf('d'));
        String month = parts.get(order.indexOf('m'));
        String year = parts.get(order.indexOf('y'));
        if (!day.matches("\\d\\d?") || !year.matches("\\d\\d|\\d{4}")) {
            return Optional.empty();
        }
        int years = Integer.parseInt(year);
        try {
            return Optional.of(LocalDate.of(
                    year.length() == 4 ? years : years + (years < 69 ? 2000 : 1900),
                    month.matches("\\d\\d?") ? Integer.parseInt(month) : month(month),
                    Integer.parseInt(day)));
        } catch (DateTimeException impossible) {
            return Optional.empty();
        }
    }

    /** The month, from 1, that an English or Spanish word names; 0 if none. */
    public static int month(String word) {
        if (word.length() < 3 || word.length() > 10) {
            return 0;
        }
        String start = word.substring(0, 3).toLowerCase(Locale.ROOT);
        for (int month = 1; month <= 12; month++) {
            if (start.indexOf(' ') < 0 && MONTHS.get(month - 1).contains(start)) {
                return month;
            }
        }
        return 0;
    }

    /** A date as a number of days; NaN if the cell is not one in this order. */
    public static double epochDay(String cell, String order) {
        return parse(cell, order).map(date -> (double) date.toEpochDay()).orElse(Double.NaN);
    }

    /** The clock time after a date, in seconds; 0 if there is none. */
    public static int secondOfDay(String cell) {
        Matcher time = TIME_OF_DAY.matcher(cell);
        if (cell.indexOf(':') < 0 || !time.find()) {
            return 0;
        }
        int hour = Integer.parseInt(time.group(1));
        if (time.group(4) != null) {
            hour = hour % 12 + (time.group(4).equalsIgnoreCase("p") ? 12 : 0);
        }
        return 3600 * hour
                + 60 * Integer.parseInt(time.group(2))
                + (time.group(3) == null ? 0 : Integer.parseInt(time.group(3)));
    }
}
