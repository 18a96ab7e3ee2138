package org.recapture.io.layouts;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Words;
import org.recapture.data.CaptureData;
import org.recapture.data.Frequencies;
import org.recapture.data.Summary;
import org.recapture.data.Units;
import org.recapture.io.bytes.Limits;
import org.recapture.io.cells.Cells;
import org.recapture.io.rows.ColumnProfile;
import org.recapture.io.rows.Line;
import org.recapture.io.rows.Names;
import org.recapture.io.rows.Table;
import org.recapture.richness.ReplicateSamples;
import org.recapture.stats.Vectors;

/** Reads the tables of counts: numbers of captures, summaries, and replicate samples. */
public final class CountTables {
    private static final int MOST_CLASSES = 200_000;

    private CountTables() {}

    /** Turns rows of plain numbers into one row for each number, since R prints a vector on as many lines as it needs. */
    static Line.Rows oneToALine(Line.Rows rows) {
        Deque<Line> waiting = new ArrayDeque<>();
        boolean[] hasColumns = {false};
        return () -> {
            if (waiting.isEmpty()) {
                Line row = rows.next();
                if (row == null) {
                    return null;
                }
                hasColumns[0] |=
                        row.count(cell -> Names.CAPTURES.contains(Names.key(cell))) > 0 && row.count(cell -> true) > 1;
                if (hasColumns[0] || 2 * row.count(Cells::isValue) <= row.count(cell -> true)) {
                    return row;
                }
                Arrays.stream(row.cells()).forEach(cell -> waiting.add(new Line(row.number(), new String[] {cell})));
            }
            return waiting.poll();
        };
    }

    static Map<String, CaptureData> frequencies(Table table, Choices options, LayoutKind layout) {
        StrataColumns by = StrataColumns.of(table, options);
        List<Integer> free = table.columns();
        CovariateColumns covariates = CovariateColumns.of(table, options, table.named(Names.CAPTURES));
        List<Integer> taken = by.and(covariates.indices().toArray(Integer[]::new));
        free.removeAll(taken);
        if (free.size() > (layout == LayoutKind.FREQUENCIES ? 2 : 1)) {
            free.removeIf(column -> table.isRowNames(column) || table.tested().contains(column));
        }
        int declared = layout == LayoutKind.FREQUENCIES ? CountColumn.declared(table, options, Set.copyOf(taken)) : -1;
        free.remove((Integer) declared);
        List<Integer> named = table.named(Names.CAPTURES);
        if (layout == LayoutKind.CAPTURES && named.isEmpty() && onlyCount(table, free) >= 0) {
            named.add(onlyCount(table, free));
        }
        int expected = layout == LayoutKind.FREQUENCIES && declared < 0 ? 2 : 1;
        if (free.size() < expected || (options.columns.isEmpty() && named.isEmpty() && free.size() > expected)) {
            throw table.source.error(Message.of(
                    "it is not clear which of the columns " + table.labels(table.columns())
                            + " holds the numbers of captures. Name it using ",
                    Setting.COLUMNS,
                    ", and any column of their frequencies using ",
                    Setting.COUNT,
                    "."));
        }
        int captures = !options.columns.isEmpty()
                ? table.column(options.columns.get(0), Setting.COLUMNS)
                : named.isEmpty() ? free.get(0) : named.get(0);
        free.remove((Integer) captures);
        if (expected == 2 && free.size() != 1) {
            throw table.source.error(Message.of(
                    "it is not clear which of the columns " + table.labels(free)
                            + " holds the frequencies. Name it using ",
                    Setting.COUNT,
                    "."));
        }
        int count = expected == 2 ? free.get(0) : declared;
        table.source.note("captures in " + (table.name(captures).isEmpty() ? "column " : "") + table.label(captures));
        table.source.note(
                count < 0
                        ? "one unit a value"
                        : "counts in " + (table.name(count).isEmpty() ? "column " : "") + table.label(count));
        table.noteIgnored(
                Stream.concat(taken.stream(), Stream.of(captures, count)).toList());
        Strata<Map<Integer, Double>> strata = new Strata<>(table.source, name -> new HashMap<>());
        int[] classes = {0};
        double[] uncaught = {0};
        table.forEachRow(row -> {
            double times = table.count(row, captures);
            double units = CountColumn.of(table, row, count, times > 0);
            if (times != Math.rint(times) || times > Integer.MAX_VALUE) {
                throw table.error(row, captures, "is not a number of captures. Write a whole number.");
            }
            if (options.occasions > 0 && times > options.occasions && units > 0) {
                throw table.error(
                        row,
                        captures,
                        Message.of(
                                "is more captures than the " + options.occasions + " occasions allow. Raise ",
                                Setting.OCCASIONS,
                                ", or use ",
                                Setting.UNBOUNDED_OCCASIONS,
                                "."));
            }
            Map<Integer, Double> tally = strata.named(by.nameOf(row));
            if (!tally.containsKey((int) times) && ++classes[0] > MOST_CLASSES) {
                throw table.error(
                        row,
                        captures,
                        "makes more than " + MOST_CLASSES
                                + " different numbers of captures, which is the limit. Check that this is the right column.");
            }
            tally.merge((int) times, units, Double::sum);
            covariates.add(
                    row.number(), by.nameOf(row), new Units.Row(null, (int) times, units, 0), covariates.cells(row));
            uncaught[0] += times == 0 ? units : 0;
        });
        if (uncaught[0] > 0) {
            table.source.note(Words.count(uncaught[0], "unit") + " with 0 captures, which only Leslie's test counts");
        }
        return strata.finish(
                "numbers of captures",
                tally -> options.occasions > 0
                        ? Frequencies.of(tally).withOccasions(options.occasions)
                        : Frequencies.of(tally),
                covariates);
    }

    static Map<String, CaptureData> summary(Table table, Choices options) {
        List<Integer> columns = Stream.of("fi", "ui", "vi", "ni")
                .map(name -> required(table, name, "a summary table has the columns i,fi,ui,vi,ni"))
                .toList();
        int index = table.find("i");
        StrataColumns by = StrataColumns.of(table, options);
        table.noteIgnored(
                Stream.concat(columns.stream(), by.and(index).stream()).toList());
        return held(table, by).finish("a summary table", rows -> {
            for (int i = 0; i < rows.size() && index >= 0; i++) {
                if (Cells.number(rows.get(i).cell(index).replaceFirst("^i\\s*=\\s*", "")) != i + 1) {
                    throw table.error(
                            rows.get(i), index, "should be " + (i + 1) + ". Give one row for each occasion, in order.");
                }
            }
            List<double[]> counts = columns.stream()
                    .map(column -> Vectors.of(rows.size(), i -> table.count(rows.get(i), column)))
                    .toList();
            try {
                return Summary.of(counts.get(0), counts.get(1), counts.get(2), counts.get(3));
            } catch (InvalidInputException impossible) {
                String lines = rows.get(0).number() + " to "
                        + rows.get(rows.size() - 1).number();
                throw impossible.between(table.source.name + ", lines " + lines + ": ", "");
            }
        });
    }

    public static ReplicateSamples replicates(Table table) {
        String rule = "replicate samples have the columns draws,distinct";
        int draws = required(table, "draws", rule);
        int distinct = required(table, "distinct", rule);
        List<Line> rows = held(table, StrataColumns.none(table)).named("");
        double each = table.count(rows.get(0), draws);
        for (Line row : rows) {
            if (table.count(row, draws) != each) {
                throw table.error(
                        row,
                        draws,
                        "differs from the first sample's " + Words.number(each)
                                + ". Every sample must have the same number of draws.");
            }
        }
        return ReplicateSamples.of(
                each,
                Vectors.of(rows.size(), i -> table.count(rows.get(i), distinct)),
                sample -> table.source.place(rows.get(sample - 1).number()));
    }

    static int required(Table table, String name, String rule) {
        int column = table.find(name);
        if (column < 0) {
            throw table.source.error("there is no column " + name + ": " + rule + ". This table has "
                    + table.labels(table.columns()) + ".");
        }
        return column;
    }

    /** All the rows of a small table, by stratum. */
    static Strata<List<Line>> held(Table table, StrataColumns by) {
        Strata<List<Line>> strata = new Strata<>(table.source, name -> new ArrayList<>());
        long[] cells = {0};
        table.forEachRow(row -> {
            for (String cell : row.cells()) {
                cells[0] += 1 + cell.length() / 32;
            }
            if (cells[0] > Limits.HELD_CELLS) {
                throw table.source.error(
                        row.number(),
                        "a table of this layout may have " + Limits.HELD_CELLS
                                + " cells, and this one has more. Check the layout, or split the file.");
            }
            strata.named(by.nameOf(row)).add(row);
        });
        return strata;
    }

    /** The one column of whole numbers among columns of names or ids; -1 if there is not just one. */
    static int onlyCount(Table table, List<Integer> columns) {
        List<Integer> counts = new ArrayList<>();
        for (int column : columns) {
            ColumnProfile profile = table.profile(column);
            boolean isName = Names.isId(table.key(column))
                    || table.isRowNames(column)
                    || (profile.numbers() == 0 && !profile.isMostlyMarks());
            if (!isName) {
                counts.add(column);
            }
        }
        return counts.size() == 1 && table.profile(counts.get(0)).isMostlyWhole() ? counts.get(0) : -1;
    }
}
