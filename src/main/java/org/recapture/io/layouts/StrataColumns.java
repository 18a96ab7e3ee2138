package org.recapture.io.layouts;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.io.rows.Line;
import org.recapture.io.rows.Table;

/** The columns whose values name a row's stratum; none if no strata were asked for. */
record StrataColumns(Table table, List<Integer> columns) {
    static final String BLANK = "(blank)";

    static StrataColumns of(Table table, Choices options) {
        return new StrataColumns(table, options.by == null ? List.of() : table.columns(options.by, Setting.STRATA));
    }

    static StrataColumns none(Table table) {
        return new StrataColumns(table, List.of());
    }

    String nameOf(Line row) {
        if (columns.isEmpty()) {
            return "";
        }
        StringJoiner name = new StringJoiner(", ");
        for (int column : columns) {
            String cell = table.reader(column).isCoded(row.cell(column)) ? "" : table.text(row, column);
            if (cell.isEmpty()) {
                table.source.warn(Message.of(
                        "rows with an empty " + table.label(column) + " make a stratum of their own, " + BLANK
                                + ". If a blank means the value above, fill it in; to leave them out, use ",
                        Setting.WHERE.with(table.label(column) + "!="),
                        "."));
            }
            name.add(cell.isEmpty() ? BLANK : cell);
        }
        return name.toString();
    }

    /** These columns and some others, as those that a reader uses. */
    List<Integer> and(Integer... others) {
        List<Integer> used = new ArrayList<>(columns);
        used.addAll(List.of(others));
        return used;
    }
}
