package org.recapture.io.layouts;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.io.cells.Cells;
import org.recapture.io.doubts.PossibleCounts;
import org.recapture.io.doubts.RepeatedIds;
import org.recapture.io.doubts.StackedSeasons;
import org.recapture.io.rows.Line;
import org.recapture.io.rows.Names;
import org.recapture.io.rows.Sample;
import org.recapture.io.rows.Table;

/** The columns beside a row's history: its count, whether it was lost, and its stratum. An index of -1 is an absent column. */
record UnitColumns(Table table, int count, int lost, StrataColumns strata, CovariateColumns covariates) {
    /** Finds the roles of a table's columns, given a way to choose the history's among those that have no other. */
    static UnitColumns find(
            Table table,
            Choices options,
            List<Integer> history,
            BiFunction<List<Integer>, Boolean, List<Integer>> guessHistory) {
        Set<Integer> taken = new HashSet<>(history);
        StrataColumns strata = StrataColumns.of(table, options);
        boolean listed = !history.isEmpty();
        List<Integer> lostColumns = table.named(Names.LOST);
        lostColumns.removeAll(taken);
        int lost = lostColumns.isEmpty() ? -1 : lostColumns.get(0);
        int id = options.ids.isEmpty() ? -1 : table.column(options.ids.get(0), Setting.ID);
        taken.addAll(strata.and(lost, id));
        List<Integer> mentioned = CovariateNames.mentioned(table, options);
        taken.addAll(CovariateNames.required(table, options));
        int count = CountColumn.declared(
                table,
                options,
                Stream.concat(taken.stream(), mentioned.stream()).collect(Collectors.toSet()));
        for (int column : strata.and(count)) {
            table.source.refuse(
                    history.contains(column),
                    Message.of(
                            "the column " + (column < 0 ? "" : table.label(column))
                                    + " is named both as an occasion and by ",
                            Setting.COUNT,
                            " or ",
                            Setting.STRATA,
                            ". Give it one role."));
        }
        taken.add(count);
        List<Integer> free = table.columns();
        free.removeAll(taken);
        free.removeAll(OccasionColumns.covariatesAmong(table, mentioned, free));
        if (history.isEmpty()) {
            history.addAll(guessHistory.apply(free, count < 0 && !options.noCount));
        }
        free.removeAll(new HashSet<>(history));
        free.removeAll(mentioned);
        CovariateColumns covariates = CovariateColumns.of(
                table,
                options,
                Stream.concat(history.stream(), Stream.of(count)).toList());

        if (count >= 0
                && options.count == null
                && !table.key(count).startsWith("fre")
                && Sample.isRowTotal(table, history, count)) {
            table.source.warn(Message.of(
                    "the column " + table.label(count)
                            + " equals each row's number of captures, and is ignored. If it counts units, use ",
                    Setting.COUNT.with(table.label(count)),
                    "."));
            count = -1;
        } else if (count < 0) {
            count = CountColumn.guess(
                    table,
                    options,
                    history,
                    covariates.indices(),
                    free.stream()
                            .filter(column -> !table.tested().contains(column))
                            .toList());
        }
        table.source.refuse(
                mentioned.contains(count),
                "the column " + (count < 0 ? "" : table.label(count))
                        + " is the count of each row's units, so a model cannot use it too. Leave it out of the model.");
        free.remove((Integer) count);
        boolean rolesKnown =
                (count >= 0 || options.noCount) && (listed || Names.stem(table.key(history.get(0))) != null);
        if (!rolesKnown) {
            refuseUnsaved(table, free);
        }
        UnitColumns found = new UnitColumns(table, count, lost, strata, covariates);
        found.doubt(options, history, free, id);
        return found;
    }

    /** A formula with no value shows nothing of its column's role, so it may be ignored only if all the roles are known. */
    private static void refuseUnsaved(Table table, List<Integer> ignored) {
        for (Line row : table.sample) {
            for (int column : ignored) {
                if (Cells.isUnsaved(row.cell(column))) {
                    throw table.error(row, column, "");
                }
            }
        }
    }

    private void doubt(Choices options, List<Integer> history, List<Integer> ignored, int id) {
        List<Integer> others =
                Stream.concat(ignored.stream(), covariates.indices().stream()).toList();
        if (count < 0 && !options.noCount) {
            PossibleCounts.doubt(table, history, strata.columns(), others).ifPresent(table.source::warn);
        }
        List<Integer> unused = id < 0 ? ignored : Sample.and(ignored, id);
        Optional<Message> seasons =
                StackedSeasons.doubt(table, history, strata.columns(), unused, covariates.indices(), count >= 0);
        seasons.ifPresent(table.source::warn);
        for (int column : seasons.isPresent() ? List.<Integer>of() : unused) {
            if (column == id
                    || table.key(column).equals("id")
                    || table.key(column).equals("tag")) {
                RepeatedIds.doubt(table, column, strata.columns()).ifPresent(table.source::warn);
            }
        }
    }

    void note(List<Integer> history) {
        table.source.note(
                count < 0
                        ? "one unit a row"
                        : "counts in " + (table.name(count).isEmpty() ? "column " : "") + table.label(count));
        if (lost >= 0) {
            table.source.note("losses in " + table.label(lost));
        }
        if (!strata.columns().isEmpty()) {
            table.source.note("strata in " + table.labels(strata.columns()));
        }
        List<Integer> used = new ArrayList<>(history);
        used.addAll(strata.and(count, lost));
        used.addAll(covariates.indices());
        table.noteIgnored(used);
    }

    boolean isLost(Line row) {
        if (lost < 0 || row.cell(lost).isEmpty()) {
            return false;
        }
        int mark = Cells.mark(row.cell(lost));
        if (mark == Cells.OTHER) {
            throw table.error(
                    row, lost, "is not 0 or 1. Put the units that were not released on a row of their own, marked 1.");
        }
        return mark == Cells.YES;
    }
}
