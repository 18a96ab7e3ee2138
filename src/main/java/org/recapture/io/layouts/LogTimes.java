package org.recapture.io.layouts;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.io.bytes.Limits;
import org.recapture.io.cells.Cells;
import org.recapture.io.cells.Dates;
import org.recapture.io.rows.Line;
import org.recapture.io.rows.Table;
import org.recapture.stats.Vectors;

/** The different times of an event log as its rows stream past, each with a number in the order of first appearance. */
final class LogTimes implements FirstRecord.Order {
    private static final List<String> DATE_ORDERS = List.of("ymd", "dmy", "mdy");

    private final Table table;
    private final int column;
    private final Choices options;
    private final Map<String, Integer> numbers = new HashMap<>();
    private final Map<String, Line> firstRows = new LinkedHashMap<>();
    private final Map<String, String> clocks = new HashMap<>();
    private final List<String> texts = new ArrayList<>();

    /** Where each time lies as a number and as each kind of date; NaN where it is not one. Only covariates need these. */
    private final List<double[]> readings = new ArrayList<>();

    /** A log is mostly in order of time, so a row usually repeats the cell of the one before. */
    private @Nullable String lastCell;

    private int lastNumber;

    LogTimes(Table table, int column, Choices options) {
        this.table = table;
        this.column = column;
        this.options = options;
    }

    /** The number of a row's time. */
    int numberOf(Line row) {
        String cell = row.cell(column);
        if (!cell.equals(lastCell)) {
            lastNumber = read(cell, row);
            lastCell = cell;
        }
        return lastNumber;
    }

    private int read(String cell, Line row) {
        if (table.isMissing(row, column)) {
            throw table.error(
                    row,
                    column,
                    Message.of(
                            "is not a time. Give the capture's date or occasion, or leave out the records that have none using ",
                            Setting.WHERE.with(table.label(column) + "!="),
                            "."));
        }
        if (cell.length() > Limits.ID_LENGTH) {
            throw table.error(row, column, "is not a time. Give the capture's date or occasion.");
        }
        String when = Dates.withoutClock(table.text(row, column));
        if (options.per == null
                && options.yearStart == null
                && cell.indexOf(':') >= 0
                && !when.equals(cell)
                && !cell.equals(clocks.computeIfAbsent(when, date -> cell))) {
            table.source.warn(Message.of(
                    "the clock times are dropped, so all the captures of a day are one occasion. If that is meant, say so using ",
                    Setting.PER_DAY,
                    "; if not, number the occasions in a column of their own."));
        }
        Integer known = numbers.get(when);
        return known != null ? known : add(when, row);
    }

    private int add(String when, Line row) {
        if (texts.size() == Limits.EVENT_TIMES) {
            throw table.error(
                    row,
                    column,
                    "makes more than " + Limits.EVENT_TIMES
                            + " different times, which is the limit. Use dates or occasion numbers.");
        }
        numbers.put(when, texts.size());
        firstRows.put(when, row.only(column));
        texts.add(when);
        return texts.size() - 1;
    }

    /** Whether one time comes before another however the log may turn out to write them. */
    @Override
    public boolean isSurelyBefore(int time, int other) {
        boolean comparable = false;
        double[] first = readingsOf(time);
        double[] second = readingsOf(other);
        for (int i = 0; i < first.length; i++) {
            if (first[i] >= second[i]) {
                return false;
            }
            comparable |= first[i] < second[i];
        }
        return comparable;
    }

    private double[] readingsOf(int time) {
        while (readings.size() <= time) {
            String text = texts.get(readings.size());
            readings.add(Vectors.of(
                    1 + DATE_ORDERS.size(),
                    i -> i == 0 ? Cells.number(text) : Dates.epochDay(text, DATE_ORDERS.get(i - 1))));
        }
        return readings.get(time);
    }

    /** To be called after the last row. */
    EventTimes sorted() {
        return EventTimes.of(table, column, firstRows, options);
    }
}
