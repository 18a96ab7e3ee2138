package org.recapture.io.layouts;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.recapture.io.bytes.Source;
import org.recapture.io.cells.Cells;
import org.recapture.io.cells.Dates;

/** Puts an event log's labels in order where they show one, and otherwise keeps the file's and warns. */
final class LabelOrder {
    private static final Pattern PART = Pattern.compile("\\d{1,9}|\\p{L}+");
    private static final Pattern YEAR = Pattern.compile("(19|20)\\d\\d");
    private static final String REMEDY =
            " That matters for Mb, for the open models, and for which of a unit's covariates is its earliest; use numbers or whole dates to set it.";

    private LabelOrder() {}

    /** The labels are in lower case, in the order in which they first appear. */
    static void sort(Source source, List<String> labels) {
        if (labels.stream().allMatch(label -> !Double.isNaN(monthOfYear(label)))) {
            labels.sort(Comparator.comparingDouble(LabelOrder::monthOfYear));
            return;
        }
        String form = labels.get(0).replaceAll("\\d+", "0");
        int count = numbers(labels.get(0)).size();
        boolean alike = count > 0
                && count <= 2
                && labels.stream()
                        .allMatch(label -> label.replaceAll("\\d+", "0").equals(form)
                                && numbers(label).size() == count);
        IntPredicate years = place -> labels.stream()
                .allMatch(label -> YEAR.matcher(numbers(label).get(place)).matches());
        if (alike && count == 2 && years.test(1) && !years.test(0)) {
            labels.sort(
                    Comparator.<String, String>comparing(label -> numbers(label).get(1))
                            .thenComparing(Cells::compareNaturally));
        } else if (alike && (count == 1 || years.test(0))) {
            labels.sort(Cells::compareNaturally);
        } else if (alike && labels.stream().noneMatch(LabelOrder::mayBeDate)) {
            List<String> before = List.copyOf(labels);
            labels.sort(Cells::compareNaturally);
            if (!labels.equals(before)) {
                source.warn(
                        "the times are labels, and are put in the order of their first number and then their second."
                                + REMEDY);
            }
        } else {
            source.warn("the times are labels, so the occasions are in the order in which they first appear." + REMEDY);
        }
    }

    /** Such as 30/05, 11/23 or Q4 23, which do not show where a year ends. */
    private static boolean mayBeDate(String label) {
        return label.matches("\\d+[/.]\\d+\\.?|(q|h|w|wk|week|m)\\W*\\d+\\W+\\d\\d")
                || label.matches("(0\\d|1[3-9]|[23]\\d)-\\d+|\\d+-(0\\d|1[3-9]|[23]\\d)");
    }

    private static List<String> parts(String label) {
        return PART.matcher(label).results().map(MatchResult::group).toList();
    }

    private static List<String> numbers(String label) {
        return parts(label).stream()
                .filter(part -> Character.isDigit(part.charAt(0)))
                .toList();
    }

    /** The place in time of a label such as "nov 2023"; NaN for any other. */
    private static double monthOfYear(String label) {
        List<String> parts = parts(label);
        int year = parts.size() != 2
                ? -1
                : YEAR.matcher(parts.get(0)).matches()
                        ? 0
                        : YEAR.matcher(parts.get(1)).matches() ? 1 : -1;
        return year < 0 || Dates.month(parts.get(1 - year)) == 0
                ? Double.NaN
                : 12.0 * Integer.parseInt(parts.get(year)) + Dates.month(parts.get(1 - year));
    }
}
