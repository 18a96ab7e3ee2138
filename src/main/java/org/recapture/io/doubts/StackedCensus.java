package org.recapture.io.doubts;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.io.cells.Dates;
import org.recapture.io.rows.Line;
import org.recapture.io.rows.Sample;
import org.recapture.io.rows.Table;
import org.recapture.stats.Vectors;

/** Doubts that a census table is one study. Where several are stacked, each starts again with no recaptures. */
public final class StackedCensus {
    /** No recapture where this many were to be expected is no chance. */
    private static final double FAR_TOO_FEW = 8;

    private StackedCensus() {}

    /**
     * The warning, given the columns of the catch and of the recaptures, which is -1 if there is none.
     *
     * @param others the columns that are not counts of the census
     */
    public static Optional<Message> doubt(
            Table table, int caught, int recaptured, List<Integer> strata, List<Integer> others) {
        List<List<Line>> studies = Sample.groups(table.sample, strata);
        for (int column : others) {
            List<List<Line>> blocks = Sample.groups(table.sample, Sample.and(strata, column));
            if (blocks.size() > studies.size()
                    && blocks.stream().allMatch(block -> block.size() > 1 && startsAfresh(block, recaptured))) {
                boolean restarts =
                        others.stream().anyMatch(other -> other != column && restarts(studies, blocks, other));
                boolean plainly =
                        restarts && !areMonths(table, column) && blocks.stream().allMatch(block -> block.size() > 2);
                if (plainly
                        || (recaptured >= 0
                                && expectedAtStarts(blocks, caught, recaptured)
                                        > (restarts || isNamedOtherwise(table, column, blocks) ? 3 : 5))) {
                    String by = Sample.and(strata, column).stream()
                            .map(table::label)
                            .collect(Collectors.joining(","));
                    return Optional.of(Message.of(
                            "the rows are taken as one study, in which the marks of every " + table.label(column)
                                    + " are still at large in the next, though each starts afresh. If they are separate studies, use ",
                            Setting.STRATA.with(by),
                            "."));
                }
            }
        }
        return recaptured < 0
                ? Optional.empty()
                : unnamedRestart(studies, caught, recaptured, others.isEmpty() ? caught : others.get(0));
    }

    private static boolean startsAfresh(List<Line> block, int recaptured) {
        return recaptured < 0 || Sample.counts(block, recaptured)[0] == 0;
    }

    /** Whether a column, such as the day, rises within each block but not through the study. */
    private static boolean restarts(List<List<Line>> studies, List<List<Line>> blocks, int column) {
        return blocks.stream()
                        .allMatch(block -> Sample.rises(block, column)
                                && block.get(0)
                                        .cell(column)
                                        .equals(blocks.get(0).get(0).cell(column)))
                && !studies.stream().allMatch(study -> Sample.rises(study, column));
    }

    /** A word for each run of three rows or more, other than a month's. */
    private static boolean isNamedOtherwise(Table table, int column, List<List<Line>> blocks) {
        return table.profile(column).numbers() == 0
                && !areMonths(table, column)
                && blocks.stream().allMatch(block -> block.size() > 2);
    }

    /** The days start again in each month of one study. */
    private static boolean areMonths(Table table, int column) {
        return table.key(column).equals("month")
                || table.sample.stream().allMatch(row -> Dates.month(row.cell(column)) > 0);
    }

    /** The recaptures that one study would have had where the blocks start, by the marked share of the block before. */
    private static double expectedAtStarts(List<List<Line>> blocks, int caught, int recaptured) {
        double expected = 0;
        for (int i = 1; i < blocks.size(); i++) {
            List<Line> before = blocks.get(i - 1)
                    .subList(blocks.get(i - 1).size() / 2, blocks.get(i - 1).size());
            double share = Vectors.sum(Sample.counts(before, recaptured))
                    / Math.max(1, Vectors.sum(Sample.counts(before, caught)));
            expected += share * Sample.counts(blocks.get(i), caught)[0];
        }
        return expected;
    }

    /** No column names the studies, but the recaptures vanish at once, or do so where the first column goes back to 1. */
    private static Optional<Message> unnamedRestart(List<List<Line>> studies, int caught, int recaptured, int first) {
        for (List<Line> study : studies) {
            double[] times = Sample.counts(study, first);
            double[] recaptures = Sample.counts(study, recaptured);
            for (int i = 2; i + 1 < times.length; i++) {
                boolean countsAgain = times[i] == 1 && times[i + 1] == 2 && times[i - 1] == i;
                if (recaptures[i] == 0
                        && (countsAgain
                                || expectedAtStarts(
                                                List.of(study.subList(0, i), study.subList(i, i + 1)),
                                                caught,
                                                recaptured)
                                        > FAR_TOO_FEW)) {
                    return Optional.of(Message.of(
                            "the rows are taken as one study, though it seems to start again on line "
                                    + study.get(i).number()
                                    + ", which has no recaptures. If they are separate studies, name them in a column and give it to ",
                            Setting.STRATA,
                            "."));
                }
            }
        }
        return Optional.empty();
    }
}
