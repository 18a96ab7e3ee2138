package org.recapture.io.layouts;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.io.doubts.CatchTables;
import org.recapture.io.doubts.NumberedUnits;
import org.recapture.io.doubts.Resemblance;
import org.recapture.io.rows.ColumnProfile;
import org.recapture.io.rows.Names;
import org.recapture.io.rows.Sample;
import org.recapture.io.rows.Table;

/** Recognises the layout of a table from its first rows. */
final class LayoutFinder {
    private final Table table;
    private final Choices options;

    /** The columns that may hold the captures. */
    private final List<Integer> columns;

    private final boolean hasRowNumbers;

    private LayoutFinder(Table table, Choices options) {
        this.table = table;
        this.options = options;
        columns = table.columns();
        hasRowNumbers = table.isRowNames(0) && table.profile(0).counting();
        if (hasRowNumbers && columns.size() == 3 && Names.COUNT.contains(table.key(columns.get(2)))) {
            columns.remove(0);
        }
        columns.removeAll(CovariateNames.required(table, options));
    }

    static LayoutKind of(Table table, Choices options) {
        if (options.columns.size() > 1
                || (options.columns.size() == 1 && options.columns.get(0).contains(":"))) {
            return LayoutKind.HISTORIES;
        }
        if (options.anyCapture) {
            return options.columns.size() == 1 || !table.named(Names.HISTORY).isEmpty()
                    ? LayoutKind.CH
                    : LayoutKind.HISTORIES;
        }
        if (table.named(Set.of("fi", "ui", "vi", "ni")).size() >= 3) {
            return LayoutKind.SUMMARY;
        }
        return CensusTable.isOne(table) ? LayoutKind.CENSUS : new LayoutFinder(table, options).ofUnits();
    }

    private LayoutKind ofUnits() {
        if (options.ofSpecies && isSpeciesList()) {
            return LayoutKind.CAPTURES;
        }
        List<Integer> marks = columns.stream().filter(this::mayBeOccasion).toList();
        List<Integer> captures = table.named(Names.CAPTURES);
        // Beside a column of captures that is not their total, the columns that a model names are not occasions.
        if (captures.stream().anyMatch(column -> !Sample.isRowTotal(table, marks, column))) {
            columns.removeAll(CovariateNames.mentioned(table, options));
        }
        table.source.refuse(
                columns.isEmpty(), "every column is named as a covariate, so none holds the captures. Name fewer.");
        int marked = (int) marks.stream().filter(columns::contains).count();
        int strings = HistoryStrings.column(table, options, marked);
        if (strings >= 0) {
            // An effort of 10 on every pass looks like a history.
            boolean unlikely = table.hasHeader
                    && table.profile(strings).distinct() == 1
                    && options.columns.isEmpty()
                    && !Names.HISTORY.contains(table.key(strings));
            if (unlikely && CatchTables.resemblance(table).isPresent()) {
                throw Resemblance.explain(table);
            }
            return LayoutKind.CH;
        }
        if (marked < 2 && !captures.isEmpty()) {
            return hasFrequencies(captures.get(0)) ? LayoutKind.FREQUENCIES : LayoutKind.CAPTURES;
        }
        if (isPlainVector()) {
            return LayoutKind.CAPTURES;
        }
        return isUnnamedFrequencies() ? LayoutKind.FREQUENCIES : LayoutKind.HISTORIES;
    }

    /** A row for each species, with its name and its number of individuals. */
    private boolean isSpeciesList() {
        List<Integer> strata = StrataColumns.of(table, options).columns();
        List<Integer> free = new ArrayList<>(columns);
        free.removeAll(strata);
        int count = CountTables.onlyCount(table, free);
        free.remove((Integer) count);
        return count >= 0
                && table.named(Names.HISTORY).isEmpty()
                && free.stream()
                        .anyMatch(
                                name -> !table.isRowNames(name) && Sample.areDistinct(table, Sample.and(strata, name)));
    }

    private boolean mayBeOccasion(int column) {
        String key = table.key(column);
        return table.profile(column).isMostlyMarks()
                && !Names.COUNT.contains(key)
                && !Names.CAPTURES.contains(key)
                && !Names.isCovariate(key);
    }

    private boolean hasFrequencies(int captures) {
        return !options.noCount
                && (options.count != null
                        || !table.named(Names.COUNT).isEmpty()
                        || (columns.size() == 2 && isFrequencyPair(captures, columns.get(1))));
    }

    /** One column of numbers, with no header or with the one that R or pandas gives it. */
    private boolean isPlainVector() {
        int last = columns.get(columns.size() - 1);
        if (!table.profile(last).isMostlyWhole()) {
            return false;
        }
        if (!table.hasHeader && columns.size() == 1 && table.profile(last).longest() <= 2) {
            return true;
        }
        boolean exported = columns.size() == (hasRowNumbers ? 2 : 1)
                && Set.of("x", "V1", "0").contains(table.name(last));
        if (exported) {
            table.source.warn(
                    "the values are taken as each unit's number of captures. If they are instead the numbers of units caught once, twice and so on, write them in a table with the columns captures,freq.");
        }
        return exported;
    }

    private boolean isUnnamedFrequencies() {
        boolean pair = columns.size() == 2
                && isFrequencyPair(columns.get(0), columns.get(1))
                && (!table.hasHeader || Names.COUNT.contains(table.key(columns.get(1))))
                && !Names.isId(table.key(columns.get(0)));
        if (pair) {
            NumberedUnits.doubt(table, columns.get(0), columns.get(1)).ifPresent(doubt -> {
                throw table.source.error(doubt);
            });
        }
        if (pair && options.ofSpecies && table.profile(columns.get(0)).counting()) {
            table.source.warn(Message.of(
                    "each row is taken as a number of individuals with the species that have so many. If each row is one numbered species, use ",
                    Setting.CAPTURES_LAYOUT,
                    " ",
                    Setting.COLUMNS.with(table.label(columns.get(1))),
                    "; if not, ",
                    Setting.FREQUENCIES_LAYOUT,
                    " says so."));
        }
        return pair;
    }

    private boolean isFrequencyPair(int captures, int units) {
        ColumnProfile first = table.profile(captures);
        return captures != units
                && first.isMostlyWhole()
                && first.isAllDifferent()
                && !first.isAllMarks()
                && table.profile(units).numbers() > 0
                && !Names.isCovariate(table.key(units));
    }
}
