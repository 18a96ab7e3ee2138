package org.recapture.io.layouts;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.io.rows.Cells;
import org.recapture.io.rows.ColumnProfile;
import org.recapture.io.rows.Line;
import org.recapture.io.rows.Names;
import org.recapture.io.rows.Table;

/** Warns where a column that a table of histories leaves unused could change the estimate. */
record IgnoredColumns(Table table, List<Integer> history, List<Integer> ignored, StrataColumns strata) {
    /** A formula with no value shows nothing of its column's role, so it may be ignored only if all the roles are known. */
    void refuseUnsaved(boolean rolesKnown) {
        for (Line row : rolesKnown ? List.<Line>of() : table.sample) {
            for (int column : ignored) {
                if (Cells.isUnsaved(row.cell(column))) {
                    throw table.error(row, column, "");
                }
            }
        }
    }

    /** A table that has each history once is more often one of counts than one of units. */
    void warnOfPossibleCounts() {
        List<Integer> grouping = strata.and(history.toArray(Integer[]::new));
        List<Integer> numeric = new ArrayList<>();
        for (int column : ignored) {
            ColumnProfile profile = table.profile(column);
            if (Names.isId(table.key(column)) && profile.isAllDifferent()) {
                return;
            }
            if (profile.isMostlyWhole()
                    && !profile.isAllMarks()
                    && !Names.isSeason(table.key(column))
                    && !table.isRowNames(column)
                    && !table.tested().contains(column)
                    && !(profile.counting() && column < history.get(0))
                    && !CountColumn.isRowTotal(table, history, column)) {
                numeric.add(column);
            } else if (!profile.isAllDifferent()) {
                grouping.add(column);
            }
        }
        if (!numeric.isEmpty() && CountColumn.areDistinct(table, grouping)) {
            table.source.warn(Message.of(
                    "every row is taken as one unit, though no history comes twice. If the column "
                            + table.labels(numeric) + " holds counts, use ",
                    Setting.COUNT.with(table.label(numeric.get(numeric.size() - 1))),
                    "; if not, ",
                    Setting.NO_COUNT,
                    " says so."));
        }
    }

    /** Sexes or regions add up to one population, but seasons count the same units again. */
    void warnOfSeasons(boolean counted) {
        boolean repeats = counted && !CountColumn.areDistinct(table, strata.and(history.toArray(Integer[]::new)));
        List<Integer> seasons = ignored.stream()
                .filter(column -> table.profile(column).distinct() > 1
                        && !table.profile(column).isAllDifferent())
                .filter(column -> Names.isSeason(table.key(column))
                        || (repeats
                                && table.hasHeader
                                && !Names.isCovariate(table.key(column))
                                && CountColumn.areDistinct(
                                        table,
                                        strata.and(Stream.concat(history.stream(), Stream.of(column))
                                                .toArray(Integer[]::new)))))
                .toList();
        if (!seasons.isEmpty()) {
            String columns = strata.and(seasons.toArray(Integer[]::new)).stream()
                    .map(table::label)
                    .collect(Collectors.joining(","));
            table.source.warn(Message.of(
                    "the rows of every " + table.labels(seasons)
                            + " are added into one population. If they are separate studies, or seasons that share units, use ",
                    Setting.STRATA.with(columns),
                    "."));
        }
    }
}
