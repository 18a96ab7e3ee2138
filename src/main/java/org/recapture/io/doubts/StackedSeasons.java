package org.recapture.io.doubts;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.io.cells.Cells;
import org.recapture.io.rows.ColumnProfile;
import org.recapture.io.rows.Line;
import org.recapture.io.rows.Names;
import org.recapture.io.rows.Sample;
import org.recapture.io.rows.Table;

/** Doubts that a table of histories is one study. Sexes or regions add up to one population, but seasons count the same units again. */
public final class StackedSeasons {
    private static final int LEAST_ROWS = 5;

    private final Table table;
    private final List<Integer> history;
    private final List<Integer> strata;
    private final List<Integer> others;

    private StackedSeasons(Table table, List<Integer> history, List<Integer> strata, List<Integer> others) {
        this.table = table;
        this.history = history;
        this.strata = strata;
        this.others = others;
    }

    /** The warning about the ignored columns that look like seasons. With counts, a row stands for a history and not for a unit. */
    public static Optional<Message> doubt(
            Table table,
            List<Integer> history,
            List<Integer> strata,
            List<Integer> ignored,
            List<Integer> covariates,
            boolean counted) {
        StackedSeasons rows = new StackedSeasons(
                table,
                history,
                strata,
                Stream.concat(ignored.stream(), covariates.stream()).toList());
        for (int column : ignored) {
            int seasons = table.profile(column).distinct();
            if (seasons > 1 && 2 * seasons <= table.sample.size() && table.hasHeader) {
                Optional<String> evidence = counted ? rows.historiesComeAgain(column) : rows.unitsComeAgain(column);
                if (evidence.isPresent()) {
                    return Optional.of(rows.warning(column, evidence.get()));
                }
            }
        }
        return Optional.empty();
    }

    private Optional<String> historiesComeAgain(int column) {
        List<Integer> row = Stream.concat(strata.stream(), history.stream()).toList();
        boolean tallied = Sample.areDistinct(
                table,
                Stream.concat(row.stream(), others.stream().filter(this::isGrouping))
                        .toList());
        if (!tallied) {
            return unitsComeAgain(column);
        }
        return isSeason(column) && !Sample.areDistinct(table, row)
                ? Optional.of("the same histories are counted in several")
                : Optional.empty();
    }

    private boolean isGrouping(int column) {
        return !table.profile(column).isAllDifferent();
    }

    private Optional<String> unitsComeAgain(int column) {
        List<List<Line>> seasons = Sample.groups(table.sample, Sample.and(strata, column));
        if (seasons.stream().anyMatch(season -> season.size() < LEAST_ROWS)) {
            return Optional.empty();
        }
        boolean hasIds = false;
        for (int other : others) {
            if (other != column && isId(other, column)) {
                if (Sample.areDistinct(table, Sample.and(strata, other))) {
                    hasIds |= !table.profile(other).counting();
                } else if (isSeason(column) || !isRowCounter(seasons, other)) {
                    return Optional.of("the same " + table.label(other) + " comes in several");
                }
            }
        }
        return !hasIds && isSeason(column) && isInBlocks(column) && !followsFirstCapture(seasons)
                ? Optional.of("they stand in a block for each")
                : Optional.empty();
    }

    /** An id differs on all the rows of a season, as a weight may too if it has decimals. */
    private boolean isId(int column, int season) {
        ColumnProfile profile = table.profile(column);
        boolean named = Names.isId(table.key(column));
        return (named
                        || profile.numbers() == 0
                        || (profile.isMostlyWhole()
                                && table.sample.size()
                                        > 20 * table.profile(season).distinct()))
                && 2 * profile.distinct() * table.profile(season).distinct() >= profile.rows()
                && Sample.areDistinct(table, Sample.and(strata, column, season));
    }

    private static boolean isRowCounter(List<List<Line>> seasons, int column) {
        return seasons.stream()
                .allMatch(rows -> Cells.number(rows.get(rows.size() - 1).cell(column)) <= rows.size());
    }

    /** Named like a season, or holding years or the seasons of the year. */
    private boolean isSeason(int column) {
        return Names.isSeason(table.key(column))
                || table.sample.stream().allMatch(row -> row.cell(column)
                        .matches("(?i)(\\D*(19|20)\\d\\d(\\D.*)?)|(spring|summer|autumn|fall|winter|wet|dry)\\b.*"));
    }

    /** Sheets that were pasted one below another. A year of birth is scattered, or is named as that. */
    private boolean isInBlocks(int column) {
        long changes = IntStream.range(1, table.sample.size())
                .filter(i -> !table.sample
                        .get(i)
                        .cell(column)
                        .equals(table.sample.get(i - 1).cell(column)))
                .count();
        return Names.isSeason(table.key(column))
                && changes
                        < Sample.groups(table.sample, Sample.and(strata, column))
                                .size();
    }

    /** The year of marking goes with the occasion of the first capture. */
    private boolean followsFirstCapture(List<List<Line>> seasons) {
        return seasons.stream()
                .allMatch(rows ->
                        rows.stream().mapToInt(this::firstCapture).distinct().count() == 1);
    }

    private int firstCapture(Line row) {
        if (history.size() == 1) {
            return row.cell(history.get(0)).indexOf('1');
        }
        return (int) history.stream()
                .takeWhile(column -> Cells.mark(row.cell(column)) != Cells.YES)
                .count();
    }

    private Message warning(int column, String evidence) {
        return Message.of(
                "the rows of every " + table.label(column) + " are added into one population, though " + evidence
                        + ". If they are separate studies, or seasons that share units, use ",
                Setting.STRATA.with(
                        Sample.and(strata, column).stream().map(table::label).collect(Collectors.joining(","))),
                ".");
    }
}
