package org.recapture.io.doubts;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.io.rows.ColumnProfile;
import org.recapture.io.rows.Names;
import org.recapture.io.rows.Sample;
import org.recapture.io.rows.Table;

/** Doubts that each row is one unit. A table that has each history once is more often one of counts. */
public final class PossibleCounts {
    /** The chance below which units would not all have differed. */
    private static final double CHANCE = 0.005;

    private PossibleCounts() {}

    /**
     * The warning about the columns of whole numbers that are not taken as the count.
     *
     * @param strata the columns that rows may differ by, beside their history
     * @param others the columns with no role, and the covariates
     */
    public static Optional<Message> doubt(
            Table table, List<Integer> history, List<Integer> strata, List<Integer> others) {
        List<Integer> grouping = new ArrayList<>(strata);
        List<Integer> numeric = new ArrayList<>();
        for (int column : others) {
            ColumnProfile profile = table.profile(column);
            if (Names.isId(table.key(column)) && profile.isAllDifferent()) {
                return Optional.empty();
            }
            if (mayBeCount(table, history, column)) {
                numeric.add(column);
            } else if (!profile.isAllDifferent()) {
                grouping.add(column);
            }
        }
        grouping.addAll(history);
        if (numeric.isEmpty() || !Sample.areDistinct(table, grouping) || !wouldRepeat(table, grouping)) {
            return Optional.empty();
        }
        return Optional.of(Message.of(
                "every row is taken as one unit, though no history comes twice. If the column " + table.labels(numeric)
                        + " holds counts, use ",
                Setting.COUNT.with(table.label(numeric.get(numeric.size() - 1))),
                "; if not, ",
                Setting.NO_COUNT,
                " says so."));
    }

    private static boolean mayBeCount(Table table, List<Integer> history, int column) {
        ColumnProfile profile = table.profile(column);
        return profile.isMostlyWhole()
                && !profile.isAllMarks()
                && !Names.isSeason(table.key(column))
                && !table.isRowNames(column)
                && !Sample.holdsYears(table, column)
                && !(profile.counting() && column < history.get(0))
                && !Sample.isRowTotal(table, history, column);
    }

    /** Whether so many units would hardly all differ, as a few units on many occasions easily do. */
    private static boolean wouldRepeat(Table table, List<Integer> columns) {
        double rows = table.sample.size();
        double alike = 1;
        for (int column : columns) {
            ColumnProfile profile = table.profile(column);
            alike *= profile.longest() > 1
                    ? Math.pow(0.5, profile.longest())
                    : Sample.groups(table.sample, List.of(column)).stream()
                            .mapToDouble(group -> Math.pow(group.size() / rows, 2))
                            .sum();
        }
        boolean nearlyEveryHistory = (rows + 1) * alike >= 0.75;
        return nearlyEveryHistory || Math.exp(-rows * (rows - 1) / 2 * alike) < CHANCE;
    }
}
