package org.recapture.io.doubts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.io.cells.Cells;
import org.recapture.io.cells.Dates;
import org.recapture.io.rows.ColumnProfile;
import org.recapture.io.rows.Line;
import org.recapture.io.rows.Names;
import org.recapture.io.rows.Sample;
import org.recapture.io.rows.Table;

/**
 * Recognises the id and the time of an event log. An id comes back at other times and seldom at the same one. A
 * measurement, such as a length, repeats as often within a time as between times.
 */
final class LogColumns {
    private static final int MOST_TIMES = 400;

    /** A measurement would show at least this many repeats within a time, so that their absence means something. */
    private static final double LEAST_EXPECTED = 4;

    private LogColumns() {}

    static Optional<Message> resemblance(Table table, List<Integer> columns) {
        List<Integer> times = new ArrayList<>(columns);
        times.removeIf(column -> !mayBeTime(table, column));
        times.sort(Comparator.comparing(
                column -> holdsDates(table, column) ? 0 : Names.isTime(table.key(column)) ? 1 : 2));
        List<Integer> ids = new ArrayList<>(columns);
        ids.sort(Comparator.<Integer, Boolean>comparing(column -> !Names.isId(table.key(column)))
                .thenComparing(column -> -table.profile(column).distinct()));
        for (int time : times) {
            for (int id : ids) {
                if (id != time && isId(table, id, time)) {
                    return Optional.of(Message.of(
                            "They look like a log with a row for each capture. If each " + table.label(id)
                                    + " is one of the units that you count, and not a trap or a place, use ",
                            Setting.ID.with(table.label(id)),
                            " ",
                            Setting.TIME.with(table.label(time)),
                            "."));
                }
            }
        }
        return Optional.empty();
    }

    private static boolean mayBeTime(Table table, int column) {
        ColumnProfile profile = table.profile(column);
        boolean numbered = profile.isMostlyWhole()
                && profile.distinct() <= MOST_TIMES
                && !Names.isCovariate(table.key(column))
                && !Names.isId(table.key(column));
        return profile.distinct() > 1 && (holdsDates(table, column) || Names.isTime(table.key(column)) || numbered);
    }

    private static boolean holdsDates(Table table, int column) {
        String cell = table.sample.get(0).cell(column);
        return Double.isNaN(Cells.number(cell))
                && Stream.of("ymd", "dmy", "mdy")
                        .anyMatch(order -> Dates.parse(cell, order).isPresent());
    }

    private static boolean isId(Table table, int column, int time) {
        ColumnProfile profile = table.profile(column);
        boolean isMeasure = profile.numbers() > profile.wholes() || Names.isCovariate(table.key(column));
        if (profile.isAllDifferent()
                || profile.distinct() < 2
                || isMeasure
                || holdsDates(table, column)
                || Names.isTime(table.key(column))) {
            return false;
        }
        boolean plainTime = holdsDates(table, time) || Names.isTime(table.key(time));
        boolean isCode = profile.numbers() == 0
                && profile.distinct() > table.profile(time).distinct()
                && table.sample.stream()
                                .filter(row -> row.cell(column).chars().anyMatch(Character::isDigit))
                                .count()
                        > 0.8 * profile.rows();
        if (plainTime
                && (Names.isId(table.key(column)) || isCode)
                && !table.key(column).matches("species|especie")) {
            return true;
        }
        // The commonest value may be a blank or a word for the unidentified, which repeats as no id does.
        List<Line> rows = Sample.groups(table.sample, List.of(column)).stream()
                .sorted(Comparator.comparingInt(alike -> -alike.size()))
                .skip(1)
                .flatMap(List::stream)
                .toList();
        double expected = pairs(rows, List.of(column)) * pairs(rows, List.of(time)) / pairs(rows, List.of());
        boolean hasGaps =
                profile.rows() < 0.9 * profile.distinct() * table.profile(time).distinct();
        return expected >= LEAST_EXPECTED
                && pairs(rows, List.of(column, time)) <= expected / 10
                && (plainTime
                        || (hasGaps && profile.distinct() > table.profile(time).distinct()));
    }

    /** The pairs of rows that are alike in some columns. */
    private static double pairs(List<Line> rows, List<Integer> columns) {
        return Sample.groups(rows, columns).stream()
                .mapToDouble(alike -> alike.size() * (alike.size() - 1) / 2.0)
                .sum();
    }
}
