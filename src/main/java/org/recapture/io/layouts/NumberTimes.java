package org.recapture.io.layouts;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Words;
import org.recapture.io.bytes.Source;
import org.recapture.io.cells.Cells;
import org.recapture.io.cells.Dates;

/** Warns where an event log's times are numbers that may stand for something else. */
final class NumberTimes {
    private NumberTimes() {}

    static void warn(Source source, List<String> times) {
        Map<Double, String> spellings = new HashMap<>();
        for (String time : times) {
            String other = spellings.putIfAbsent(Cells.number(time), time);
            if (other != null) {
                source.warn(
                        "the times " + Words.quote(other) + " and " + Words.quote(time)
                                + " are the same number, and are merged into one occasion. If they are two, write them otherwise.");
                break;
            }
        }
        // Dates that start with the year are in order as numbers.
        if (times.size() < 2 || times.stream().allMatch(time -> time.length() == 8 && isDate(time, "ymd"))) {
            return;
        }
        List<String> orders = Stream.of("dmy", "mdy")
                .filter(order -> times.stream().allMatch(time -> isDate(time, order)))
                .toList();
        if (!orders.isEmpty()) {
            source.warn(Message.of(
                    "the times are taken in the order of their numbers, but ones such as " + Words.quote(times.get(0))
                            + " look like dates. If they are, use ",
                    Message.join(
                            " or ",
                            orders.stream().map(Setting.DATE_FORMAT::with).toList()),
                    "."));
        } else if (times.stream()
                .allMatch(time ->
                        time.matches("(0?[1-9]|[12]\\d|3[01])\\.(0[1-9]|1[0-2])|(0?[1-9]|1[0-2])\\.(19|20)\\d\\d"))) {
            source.warn("the times are taken in the order of their numbers, but ones such as "
                    + Words.quote(times.get(0)) + " look like parts of dates. If they are, write the whole dates.");
        }
    }

    private static boolean isDate(String time, String order) {
        return time.matches("\\d+")
                && Dates.parse(time, order)
                        .filter(date -> date.getYear() >= 1900 && date.getYear() < 2100)
                        .isPresent();
    }
}
