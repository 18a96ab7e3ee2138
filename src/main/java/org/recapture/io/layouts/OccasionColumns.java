package org.recapture.io.layouts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Words;
import org.recapture.io.cells.Cells;
import org.recapture.io.doubts.Resemblance;
import org.recapture.io.rows.ColumnProfile;
import org.recapture.io.rows.Names;
import org.recapture.io.rows.Sample;
import org.recapture.io.rows.Table;
import org.recapture.stats.Vectors;

/** Decides which columns of a table are occasions. A column that is mostly marks is never ignored without a word. */
final class OccasionColumns {
    private OccasionColumns() {}

    /** The columns that the user listed. */
    static List<Integer> listed(Table table, List<String> names) {
        return listed(table, names, Message.of(Setting.COLUMNS));
    }

    static List<Integer> listed(Table table, List<String> names, Message option) {
        List<Integer> columns = new ArrayList<>();
        for (String name : names) {
            String[] ends = name.split(":", -1);
            boolean range =
                    ends.length == 2 && table.named(Set.of(Names.key(name))).isEmpty();
            int from = table.column((range ? ends[0] : name).strip(), option);
            int to = range ? table.column(ends[1].strip(), option) : from;
            if (to < from) {
                throw table.source.error(
                        "the range " + Words.quote(name) + " runs backwards. Give its first column first.");
            }
            IntStream.rangeClosed(from, to).forEach(columns::add);
        }
        if (new HashSet<>(columns).size() < columns.size()) {
            throw table.source.error(Message.of(
                    Setting.COLUMNS, " names a column twice: " + table.labels(columns) + ". Give each once."));
        }
        return columns;
    }

    /** The occasions among the columns that have no other role yet. */
    static List<Integer> guess(Table table, List<Integer> unassigned, boolean countUnknown) {
        List<Integer> free = withoutTested(table, unassigned);
        List<Integer> marked = new ArrayList<>();
        List<Integer> covariates = new ArrayList<>();
        for (int column : free) {
            ColumnProfile profile = table.profile(column);
            boolean rowNames = column == free.get(0)
                    && profile.isAllDifferent()
                    && (Names.isId(table.key(column))
                            || (table.hasHeader && table.key(column).isEmpty())
                            || profile.counting());
            if (profile.isMostlyMarks() && !rowNames) {
                (Names.isCovariate(table.key(column)) ? covariates : marked).add(column);
            }
        }
        Set<String> series = series(table, free);
        List<Integer> occasions = new ArrayList<>();
        for (int column : free) {
            if (series.isEmpty()
                    ? marked.contains(column) || isBlankOccasion(table, column, marked)
                    : series.contains(Names.stem(table.key(column)))) {
                occasions.add(column);
            }
        }
        // The names that R and pandas give by default run on over a last column of counts.
        if ((series.isEmpty() || hasDefaultNames(table, occasions))
                && countUnknown
                && occasions.size() > 2
                && isCount(table, occasions)) {
            marked.remove(occasions.remove(occasions.size() - 1));
        }
        if (occasions.size() < 2) {
            throw Resemblance.explain(table);
        }
        if (series.size() > 1) {
            table.source.warn(Message.of(
                    "the occasions " + table.labels(occasions)
                            + " are named in more than one way. If some are covariates, list the occasions using ",
                    Setting.COLUMNS,
                    "."));
        }
        for (int column : marked) {
            boolean stranger = series.isEmpty()
                    ? isWrittenDifferently(table, column, occasions)
                    : !occasions.contains(column) && mayBeOccasion(table.profile(column));
            if (stranger) {
                occasions.remove((Integer) column);
                String range = table.label(occasions.get(0)) + ":" + table.label(occasions.get(occasions.size() - 1));
                throw table.source.error(Message.of(
                        "the column " + table.label(column) + " could be one more occasion beside "
                                + table.labels(occasions) + ", or a covariate. List the occasions, as in ",
                        Setting.COLUMNS.with(range),
                        "."));
            }
        }
        covariates.removeIf(column -> !mayBeOccasion(table.profile(column)));
        if (!covariates.isEmpty()) {
            table.source.warn(Message.of(
                    "the column " + table.labels(covariates)
                            + " is coded like an occasion but named like a covariate, and is ignored. If it is an occasion, list them all using ",
                    Setting.COLUMNS,
                    "."));
        }
        return inNumberedOrder(table, occasions);
    }

    private static boolean hasDefaultNames(Table table, List<Integer> columns) {
        return columns.stream().allMatch(column -> table.name(column).matches("([VX]|\\.\\.\\.)?\\d{1,3}"));
    }

    /** A column that a condition tests is an occasion only if it is in a numbered series. */
    private static List<Integer> withoutTested(Table table, List<Integer> free) {
        Set<String> series = series(table, free);
        List<Integer> kept = new ArrayList<>(free);
        for (int column : table.tested()) {
            if (!series.contains(Names.stem(table.key(column)))
                    && kept.remove((Integer) column)
                    && series.isEmpty()
                    && table.profile(column).isAllMarks()
                    && !Names.isCovariate(table.key(column))) {
                table.source.warn(Message.of(
                        "the column " + table.label(column)
                                + " is used by a condition, and is not taken as an occasion. If it is one, list them all using ",
                        Setting.COLUMNS,
                        "."));
            }
        }
        return kept;
    }

    /** Of the columns that a model names, those that cannot be occasions: not marks, named like a covariate, or beside a numbered series. */
    static List<Integer> covariatesAmong(Table table, List<Integer> mentioned, List<Integer> free) {
        Set<String> series = mentioned.isEmpty() ? Set.of() : series(table, free);
        return mentioned.stream()
                .filter(column -> series.isEmpty()
                        ? (!table.profile(column).isMostlyMarks()
                                        && table.profile(column).filled() > 1)
                                || Names.isCovariate(table.key(column))
                        : !series.contains(Names.stem(table.key(column))))
                .toList();
    }

    /** Where any value is a capture, the occasions are a numbered series, or else the columns that sometimes say "not caught". */
    static List<Integer> guessAny(Table table, List<Integer> unassigned, CaptureRule rule) {
        List<Integer> free = unassigned.stream()
                .filter(column -> !table.isRowNames(column) && !Names.isCovariate(table.key(column)))
                .toList();
        Map<String, List<Integer>> series = free.stream()
                .filter(column -> Names.stem(table.key(column)) != null)
                .collect(Collectors.groupingBy(
                        column -> Objects.requireNonNull(Names.stem(table.key(column))),
                        LinkedHashMap::new,
                        Collectors.toList()));
        series.values().removeIf(columns -> columns.size() < 2);
        if (series.size() == 1) {
            return inNumberedOrder(table, series.values().iterator().next());
        }
        List<Integer> occasions = free.stream()
                .filter(column -> !table.tested().contains(column)
                        && !table.profile(column).counting()
                        && table.sample.stream()
                                .map(row -> row.cell(column))
                                .anyMatch(cell -> rule.mark(cell) != Cells.YES))
                .toList();
        table.source.refuse(
                occasions.size() < 2,
                Message.of(
                        "it is not clear which of the columns " + table.labels(table.columns())
                                + " are occasions. List them using ",
                        Setting.COLUMNS,
                        "."));
        table.source.warn(Message.of(
                "the occasions are taken to be " + table.labels(occasions) + ". If they are not, list them using ",
                Setting.COLUMNS,
                "."));
        return occasions;
    }

    /** Sorting by name puts c10 before c2. Columns that are numbered 1 to t are put back; others only get a warning if they run backwards. */
    private static List<Integer> inNumberedOrder(Table table, List<Integer> columns) {
        double[] numbers = new double[columns.size()];
        String stem = Names.stem(table.key(columns.get(0)));
        boolean rising = true;
        boolean falling = true;
        for (int j = 0; j < numbers.length; j++) {
            numbers[j] = Objects.equals(stem, Names.stem(table.key(columns.get(j))))
                    ? Names.trailingNumber(table.key(columns.get(j)))
                    : Double.NaN;
            rising &= j == 0 || numbers[j] > numbers[j - 1];
            falling &= j == 0 || numbers[j] < numbers[j - 1];
        }
        if (rising || Double.isNaN(Vectors.sum(numbers))) {
            return columns;
        }
        if (Arrays.equals(Arrays.stream(numbers).sorted().toArray(), Vectors.of(numbers.length, j -> j + 1))) {
            table.source.warn(Message.of(
                    "the occasions " + table.labels(columns)
                            + " are put in the order of their numbers. To keep the file's order, list them using ",
                    Setting.COLUMNS,
                    "."));
            return IntStream.range(0, numbers.length)
                    .boxed()
                    .sorted(Comparator.comparingDouble(j -> numbers[j]))
                    .map(columns::get)
                    .toList();
        }
        if (falling) {
            table.source.warn(Message.of(
                    "the occasions " + table.labels(columns)
                            + " seem to run backwards, and are read in the file's order. To change it, list them using ",
                    Setting.COLUMNS,
                    "."));
        }
        return columns;
    }

    private static boolean mayBeOccasion(ColumnProfile profile) {
        return profile.marks() >= profile.filled() - 1 && (profile.isAllMarks() || profile.noes() > 1);
    }

    /** The stems of the numbered series, such as c1..c5, in which most columns hold marks. All their columns are occasions. */
    private static Set<String> series(Table table, List<Integer> free) {
        Map<String, int[]> tally = new HashMap<>();
        for (int column : free) {
            String stem = Names.stem(table.key(column));
            if (stem != null && !table.profile(column).isEmpty()) {
                tally.putIfAbsent(stem, new int[2]);
                Objects.requireNonNull(tally.get(stem))[table.profile(column).isMostlyMarks() ? 0 : 1]++;
            } else if (stem != null) {
                tally.putIfAbsent(stem, new int[2]);
            }
        }
        Set<String> stems = new HashSet<>();
        for (Map.Entry<String, int[]> entry : tally.entrySet()) {
            if (entry.getValue()[0] >= Math.max(2, entry.getValue()[1])) {
                stems.add(entry.getKey());
            }
        }
        return stems;
    }

    /** Where a blank means not caught, a named column with no ticks is an occasion on which none was caught. */
    private static boolean isBlankOccasion(Table table, int column, List<Integer> marked) {
        if (marked.isEmpty() || Names.isCovariate(table.key(column)) || Names.isId(table.key(column))) {
            return false;
        }
        boolean inside = column > marked.get(0) && column < marked.get(marked.size() - 1);
        ColumnProfile profile = table.profile(column);
        boolean ticks = marked.stream().allMatch(other -> table.profile(other).noes() == 0);
        if (profile.isEmpty() && ticks && !inside) {
            table.source.warn(Message.of(
                    "the empty column " + table.label(column)
                            + " is taken as an occasion with no captures. If it is not one, list them using ",
                    Setting.COLUMNS,
                    "."));
        }
        return (profile.filled() == 0 && (inside || ticks))
                || (ticks && profile.filled() == 1 && profile.rows() > 2)
                || (inside && profile.marks() > 0);
    }

    /** Whether the last of the columns is a count that is mostly 0 or 1, and not an occasion with a mistyped cell. */
    private static boolean isCount(Table table, List<Integer> columns) {
        int last = columns.get(columns.size() - 1);
        ColumnProfile profile = table.profile(last);
        int larger = profile.wholes() - profile.marks();
        boolean ticks = profile.filled() < profile.rows() - 1;
        if (larger == 0 && profile.noes() == 0 && !ticks && profile.rows() > 3) {
            table.source.warn(Message.of(
                    "the last column, " + table.label(last)
                            + ", is all 1 and is taken as an occasion. If it is a count, use ",
                    Setting.COUNT.with(table.label(last)),
                    "."));
        }
        List<Integer> history = columns.subList(0, columns.size() - 1);
        return larger > 0 && !ticks && (profile.noes() == 0 || (larger > 1 && Sample.areDistinct(table, history)));
    }

    /** A yes/no column among 0/1 columns is more likely a covariate than a list. */
    private static boolean isWrittenDifferently(Table table, int column, List<Integer> occasions) {
        int inWords = 0;
        for (int other : occasions) {
            inWords += 2 * table.profile(other).words() > table.profile(other).marks() ? 1 : 0;
        }
        boolean words =
                2 * table.profile(column).words() > table.profile(column).marks();
        return table.hasHeader
                && occasions.size() > 2
                && (words ? inWords == 1 && table.profile(column).noes() > 0 : inWords == occasions.size() - 1);
    }
}
