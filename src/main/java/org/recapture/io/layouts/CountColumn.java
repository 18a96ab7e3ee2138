package org.recapture.io.layouts;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.io.rows.ColumnProfile;
import org.recapture.io.rows.Line;
import org.recapture.io.rows.Names;
import org.recapture.io.rows.Sample;
import org.recapture.io.rows.Table;

/** Decides which column, if any, says how many units a row stands for. A wrong guess multiplies the data, so doubt is an error. */
final class CountColumn {
    private CountColumn() {}

    /** The column that the user or its own name marks as the count; -1 if there is none. */
    static int declared(Table table, Choices options, Set<Integer> taken) {
        if (options.count != null) {
            return table.column(options.count, Setting.COUNT);
        }
        List<Integer> named = table.named(Names.COUNT);
        if (options.noCount || named.isEmpty()) {
            return -1;
        }
        if (taken.containsAll(named)) {
            keepFromCovariates(table, options, named.get(0));
            return -1;
        }
        named.removeAll(taken);
        ColumnProfile profile = table.profile(named.get(0));
        if (named.size() > 1 || (table.key(named.get(0)).equals("n") && profile.isAllMarks() && profile.noes() > 0)) {
            throw ambiguous(table, named);
        }
        return named.get(0);
    }

    /**
     * The count among the columns that have no other role; -1 if they are all covariates.
     *
     * @param history the columns that hold a row's history
     */
    static int guess(
            Table table, Choices options, List<Integer> history, List<Integer> covariates, List<Integer> others) {
        // Beside cells that are themselves counts or ids, a column of numbers could be anything.
        if (options.noCount || options.anyCapture) {
            return -1;
        }
        List<Integer> numeric = new ArrayList<>();
        List<Integer> grouping = new ArrayList<>(history);
        boolean hasIds = !options.ids.isEmpty();
        for (int column : others) {
            ColumnProfile profile = table.profile(column);
            String key = table.key(column);
            // A table of counts can be headed female or male, but such a column is otherwise 0 or 1.
            boolean covariate = Names.isCovariate(key) && !(key.endsWith("male") && !profile.isAllMarks());
            boolean rowNames =
                    column < Collections.min(history) && (profile.counting() || (table.hasHeader && key.isEmpty()));
            if (Names.isId(key) && profile.isAllDifferent()) {
                hasIds = true;
            } else if (!rowNames
                    && !covariate
                    && !Names.isId(key)
                    && !isInSeriesOfMeasures(table, others, column)
                    && !Sample.holdsYears(table, column)
                    && (profile.isMostlyWhole() || (!table.hasHeader && profile.numbers() > 0))
                    && !Sample.isRowTotal(table, history, column)) {
                numeric.add(column);
            } else if (!rowNames && !profile.isAllDifferent()) {
                grouping.add(column);
            }
        }
        if (numeric.isEmpty()) {
            return -1;
        }
        grouping.addAll(StrataColumns.of(table, options).columns());
        grouping.addAll(table.tested());
        grouping.addAll(covariates);
        boolean distinct = Sample.areDistinct(table, grouping);
        if (!options.columns.isEmpty() && !distinct) {
            // Beside the occasions that the user chose, columns of 0 and 1 are the occasions left out.
            numeric.removeIf(column ->
                    table.profile(column).isAllMarks() && table.profile(column).noes() > 0);
        }
        numeric.removeIf(column -> isIndicator(table, others, column, distinct));
        if (numeric.isEmpty() || (hasIds && !Sample.areDistinct(table, history))) {
            return -1;
        }
        int column = numeric.get(0);
        boolean trailing = numeric.size() == 1 && column > Collections.max(history);
        if (hasIds && table.hasHeader) {
            table.source.warn(Message.of(
                    "every row is taken as one unit, because the table has ids. If " + table.labels(numeric)
                            + " holds counts, say so using ",
                    Setting.COUNT,
                    "."));
            return -1;
        }
        if (!trailing || (!distinct && table.hasHeader)) {
            throw ambiguous(table, numeric);
        }
        if (table.hasHeader || !distinct) {
            table.source.warn(Message.of(
                    "the column " + table.label(column)
                            + " is taken as each row's number of units. If it is a covariate, use ",
                    Setting.NO_COUNT,
                    "."));
        }
        return column;
    }

    /** Such as a temperature for each occasion, of which one happens to be a whole number. */
    private static boolean isInSeriesOfMeasures(Table table, List<Integer> others, int column) {
        String stem = Names.stem(table.key(column));
        return table.hasHeader
                && stem != null
                && others.stream()
                        .anyMatch(other -> stem.equals(Names.stem(table.key(other)))
                                && table.profile(other).numbers() > 0
                                && !table.profile(other).isMostlyWhole());
    }

    private static InvalidInputException ambiguous(Table table, List<Integer> columns) {
        return table.source.error(Message.of(
                "it is not clear whether column " + table.labels(columns)
                        + " counts each row's units. Name the count using ",
                Setting.COUNT.with(table.label(columns.get(0))),
                ", or use ",
                Setting.NO_COUNT,
                " if every row is one unit."));
    }

    /** A row's count. R leaves that of the unobservable history missing. */
    static double of(Table table, Line row, int column, boolean caught) {
        if (column < 0) {
            return 1;
        }
        if (!table.isMissing(row, column)) {
            return table.count(row, column);
        }
        if (caught) {
            throw table.error(
                    row,
                    column,
                    Message.of(
                            "is not a number. Write the row's count, or use ",
                            Setting.NO_COUNT,
                            " if every row is one unit."));
        }
        return 0;
    }

    /** A model or a stratum that names the count would otherwise make each row one unit. */
    private static void keepFromCovariates(Table table, Choices options, int column) {
        ColumnProfile profile = table.profile(column);
        boolean named = CovariateNames.all(table, options).contains(column)
                || StrataColumns.of(table, options).columns().contains(column);
        if (!named || !profile.isMostlyWhole() || profile.isAllMarks()) {
            return;
        }
        List<Integer> others = table.columns();
        others.removeIf(other -> other == column
                || (Names.isId(table.key(other)) && table.profile(other).isAllDifferent())
                || table.profile(other).numbers() > table.profile(other).wholes());
        Message fault = Message.of(
                "the column " + table.label(column)
                        + " looks like each row's count of units, but is named as a covariate or a stratum, which makes each row one unit. If it is the count, do not name it so. If each row is one unit, say so using ",
                Setting.NO_COUNT,
                ".");
        table.source.refuse(table.key(column).startsWith("fre") || Sample.areDistinct(table, others), fault);
        table.source.warn(fault);
    }

    /** Columns of 0 and 1 are covariates if histories repeat, or if they have gaps or are one for each occasion. */
    private static boolean isIndicator(Table table, List<Integer> others, int column, boolean distinct) {
        ColumnProfile profile = table.profile(column);
        String stem = Names.stem(table.key(column));
        boolean inSeries = stem != null
                && others.stream()
                                .filter(other -> stem.equals(Names.stem(table.key(other)))
                                        && table.profile(other).isAllMarks())
                                .count()
                        > 2;
        return table.hasHeader
                && profile.isAllMarks()
                && (inSeries || profile.filled() < profile.rows() || (!distinct && profile.noes() > 0));
    }
}
