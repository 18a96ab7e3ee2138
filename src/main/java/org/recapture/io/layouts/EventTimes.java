package org.recapture.io.layouts;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.time.temporal.IsoFields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Words;
import org.recapture.io.bytes.Limits;
import org.recapture.io.cells.Cells;
import org.recapture.io.cells.Dates;
import org.recapture.io.rows.Line;
import org.recapture.io.rows.Table;
import org.recapture.stats.Vectors;

/**
 * Sorts an event log's different times into occasions.
 *
 * @param names the occasions, in order
 * @param occasionOf the occasion, from 0, of each time in the order of its first appearance
 * @param positions where the occasions lie, in their own unit; empty for labels
 * @param moments where each time lies, which orders those within one occasion
 */
record EventTimes(List<String> names, int[] occasionOf, double[] positions, double[] moments) {
    /** Lists, in the order of their files. */
    static EventTimes ofLists(List<String> names) {
        return new EventTimes(
                names,
                IntStream.range(0, names.size()).toArray(),
                new double[0],
                Vectors.of(names.size(), list -> list));
    }

    Occasions occasions() {
        return positions.length == 0 ? Occasions.named(names) : new Occasions(names, positions);
    }

    /** Each time comes with the row in which it first appears, for messages. */
    static EventTimes of(Table table, int column, Map<String, Line> firstRows, Choices options) {
        List<String> times = List.copyOf(firstRows.keySet());
        boolean numbers = times.stream().allMatch(time -> Double.isFinite(Cells.number(time)));
        table.source.refuse(
                options.yearStart != null && options.per != null && options.per != CalendarUnit.YEAR,
                Message.of(
                        Setting.YEAR_START,
                        " makes each year an occasion, and ",
                        Setting.PERIOD,
                        " asks for another span. Leave one out."));
        if (numbers
                && options.dateFormat == null
                && options.yearStart == null
                && (options.per == null
                        || (options.per == CalendarUnit.YEAR && times.stream().allMatch(time -> time.length() == 4)))) {
            NumberTimes.warn(table.source, times);
            return sorted(times, Cells::number, time -> Words.number(Cells.number(time)));
        }
        List<String> orders =
                options.dateFormat != null ? List.of(Dates.order(options.dateFormat)) : List.of("ymd", "dmy", "mdy");
        ToDoubleFunction<String> readable = order -> (double) times.stream()
                .filter(time -> Dates.parse(time, order).isPresent())
                .count();
        List<String> possible = new ArrayList<>(orders.stream()
                .filter(order -> readable.applyAsDouble(order) == times.size())
                .toList());
        // A two-digit year comes first only in files that write dates with hyphens.
        if (possible.size() > 1 && times.stream().allMatch(time -> !time.contains("-") || time.matches(".*\\p{L}.*"))) {
            possible.remove("ymd");
        }
        if (!possible.isEmpty()) {
            return dated(
                    table,
                    times,
                    possible,
                    options.yearStart != null
                            ? CalendarUnit.YEAR
                            : options.per == null ? CalendarUnit.DAY : options.per,
                    options.yearStart == null ? Month.JANUARY : options.yearStart);
        }
        String best = orders.stream().max(Comparator.comparingDouble(readable)).orElseThrow();
        long numeric = times.stream()
                .filter(time -> Double.isFinite(Cells.number(time)))
                .count();
        boolean dates = options.per != null
                || options.yearStart != null
                || options.dateFormat != null
                || readable.applyAsDouble(best) > 0;
        if (dates || 2 * numeric >= times.size()) {
            String odd = times.stream()
                    .filter(time -> dates ? Dates.parse(time, best).isEmpty() : !Double.isFinite(Cells.number(time)))
                    .findFirst()
                    .orElseThrow();
            throw table.error(
                    Objects.requireNonNull(firstRows.get(odd)),
                    column,
                    dates
                            ? Message.of(
                                    "is not a date in the order " + best + ". Correct it, or give the order using ",
                                    Setting.DATE_FORMAT,
                                    ".")
                            : Message.of("is not a number, as the other times are. Correct it."));
        }
        return labelled(table, times);
    }

    /** Where day and month could be either way round, the reading stands only if both give the same occasions. */
    private static EventTimes dated(
            Table table, List<String> times, List<String> orders, CalendarUnit per, Month yearStart) {
        int shift = yearStart.getValue() - 1;
        List<EventTimes> readings = orders.stream()
                .map(order -> sorted(
                        times,
                        time -> position(Dates.parse(time, order).orElseThrow().minusMonths(shift), per),
                        time -> shift == 0
                                ? name(Dates.parse(time, order).orElseThrow(), per)
                                : season(Dates.parse(time, order)
                                        .orElseThrow()
                                        .minusMonths(shift)
                                        .getYear())))
                .toList();
        if (readings.stream().anyMatch(reading -> !Arrays.equals(reading.occasionOf, readings.get(0).occasionOf))) {
            throw table.source.error(Message.of(
                    "dates such as " + Words.quote(times.get(0))
                            + " can be read in more than one order, and the occasions differ. Choose using ",
                    Message.join(
                            " or ",
                            orders.stream().map(Setting.DATE_FORMAT::with).toList()),
                    "."));
        }
        table.source.note("one occasion a " + per.toString().toLowerCase(Locale.ROOT) + ", dates as " + orders.get(0)
                + (orders.size() > 1 ? " (" + orders.get(1) + " gives the same occasions)" : ""));
        EventTimes chosen = readings.get(0);
        return new EventTimes(
                chosen.names,
                chosen.occasionOf,
                chosen.positions,
                Vectors.of(times.size(), i -> Dates.epochDay(times.get(i), orders.get(0))));
    }

    private static double position(LocalDate date, CalendarUnit per) {
        return switch (per) {
            case DAY -> (double) date.toEpochDay();
            case WEEK -> (double) Math.floorDiv(date.with(DayOfWeek.MONDAY).toEpochDay(), 7);
            case MONTH -> 12.0 * date.getYear() + date.getMonthValue();
            case YEAR -> date.getYear();
        };
    }

    private static String name(LocalDate date, CalendarUnit per) {
        return switch (per) {
            case DAY -> date.toString();
            case WEEK -> date.get(IsoFields.WEEK_BASED_YEAR) + "-W" + date.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR);
            case MONTH -> YearMonth.from(date).toString();
            case YEAR -> Integer.toString(date.getYear());
        };
    }

    private static String season(int firstYear) {
        return firstYear + "/"
                + Integer.toString(firstYear + 1)
                        .substring(Integer.toString(firstYear + 1).length() - 2);
    }

    private static EventTimes sorted(
            List<String> times, ToDoubleFunction<String> position, UnaryOperator<String> name) {
        double[] each = times.stream().mapToDouble(position).toArray();
        double[] positions = Arrays.stream(each).distinct().sorted().toArray();
        int[] occasionOf = Arrays.stream(each)
                .mapToInt(at -> Arrays.binarySearch(positions, at))
                .toArray();
        String[] names = new String[positions.length];
        for (int i = 0; i < each.length; i++) {
            names[occasionOf[i]] = name.apply(times.get(i));
        }
        return new EventTimes(List.of(names), occasionOf, positions, each);
    }

    /** Labels such as list names. Those that differ only in case are one occasion. */
    private static EventTimes labelled(Table table, List<String> times) {
        Map<String, String> spellings = new LinkedHashMap<>();
        times.forEach(time -> spellings.putIfAbsent(time.toLowerCase(Locale.ROOT), time));
        List<String> keys = new ArrayList<>(spellings.keySet());
        if (keys.size() > Limits.OCCASIONS) {
            throw table.source.error(Message.of(
                    Setting.TIME,
                    " has " + keys.size() + " different labels, and the limit is " + Limits.OCCASIONS
                            + " occasions. Check that it is the right column."));
        }
        LabelOrder.sort(table.source, keys);
        times.stream()
                .filter(time -> !time.equals(spellings.get(time.toLowerCase(Locale.ROOT))))
                .findFirst()
                .ifPresent(
                        time -> table.source.warn(
                                "times such as "
                                        + Words.quote(spellings.getOrDefault(time.toLowerCase(Locale.ROOT), ""))
                                        + " and " + Words.quote(time)
                                        + " differ only in case, and are merged into one occasion. If they are two, write them otherwise."));
        int[] occasionOf = times.stream()
                .mapToInt(time -> keys.indexOf(time.toLowerCase(Locale.ROOT)))
                .toArray();
        return new EventTimes(
                keys.stream()
                        .map(key -> Words.printable(spellings.getOrDefault(key, key)))
                        .toList(),
                occasionOf,
                new double[0],
                Vectors.of(occasionOf.length, i -> occasionOf[i]));
    }

    /** The gaps between the occasions, if they are not all the same. */
    List<String> unevenGaps() {
        List<String> gaps = IntStream.range(1, positions.length)
                .mapToObj(i -> Words.number(positions[i] - positions[i - 1]))
                .toList();
        return new HashSet<>(gaps).size() > 1 ? gaps : List.of();
    }
}
