package org.recapture.io.doubts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.io.rows.Names;
import org.recapture.io.rows.Sample;
import org.recapture.io.rows.Table;
import org.recapture.stats.Vectors;

/** Recognises tables whose rows are not units but catches: a removal study, or a census under other names. */
public final class CatchTables {
    private static final int MOST_SAMPLES = 60;

    /** A site yields more on its first pass than a unit is caught on one occasion. */
    private static final double LEAST_CATCH = 3;

    private final Table table;

    /** The columns of whole numbers that are not times or row numbers. */
    private final List<Integer> counts;

    private CatchTables(Table table) {
        this.table = table;
        counts = table.columns().stream()
                .filter(column -> table.profile(column).isMostlyWhole()
                        && !table.profile(column).counting()
                        && !table.isRowNames(column)
                        && !isTime(column)
                        && !Names.isId(table.key(column))
                        && !Names.isCovariate(table.key(column))
                        && !table.key(column).equals("effort"))
                .toList();
    }

    /** What the table looks like, with advice; empty if it looks like neither. */
    public static Optional<Message> resemblance(Table table) {
        CatchTables found = new CatchTables(table);
        return found.census().or(found::removal);
    }

    private boolean isTime(int column) {
        double[] values = values(column);
        return (Names.isTime(table.key(column)) && Names.stem(table.key(column)) == null)
                || Arrays.stream(values).allMatch(year -> year >= 1900 && year < 2100);
    }

    private Optional<Message> census() {
        List<int[]> pairs = new ArrayList<>();
        for (int caught : table.sample.size() <= MOST_SAMPLES && counts.size() <= 8 ? counts : List.<Integer>of()) {
            for (int recaptured : counts) {
                if (caught != recaptured
                        && !inOneSeries(caught, recaptured)
                        && mayBeCensus(values(caught), values(recaptured))) {
                    pairs.add(new int[] {caught, recaptured});
                }
            }
        }
        if (pairs.isEmpty() || hasUnits()) {
            return Optional.empty();
        }
        Message start = Message.of("They look like a census, with a row for each occasion. ");
        if (pairs.size() > 1) {
            return Optional.of(Message.of(
                    start,
                    "Its counts are named caught, recaptured and released; give yours those names using ",
                    Setting.RENAMED,
                    "."));
        }
        String caught = table.label(pairs.get(0)[0]);
        String recaptured = table.label(pairs.get(0)[1]);
        return Optional.of(Message.of(
                start,
                "If " + caught + " is the whole catch, marked or not, and " + recaptured
                        + " the marked part of it, use ",
                Setting.RENAMED.with(caught, "caught"),
                " ",
                Setting.RENAMED.with(recaptured, "recaptured"),
                "."));
    }

    /** Ids, or a numbered series of occasions, show rows that are units. */
    private boolean hasUnits() {
        return table.columns().stream()
                .anyMatch(column ->
                        (Names.isId(table.key(column)) && !table.profile(column).counting())
                                || counts.stream()
                                                .filter(other -> inOneSeries(column, other))
                                                .count()
                                        > 2);
    }

    /** Recaptures start at 0, and never exceed the catch or the animals caught before. */
    private static boolean mayBeCensus(double[] caught, double[] recaptured) {
        double marked = 0;
        for (int i = 0; i < caught.length; i++) {
            if (!(recaptured[i] <= Math.min(caught[i], marked))) {
                return false;
            }
            marked += caught[i] - recaptured[i];
        }
        return caught.length > 1
                && Vectors.sum(recaptured) > 0
                && Arrays.stream(caught).max().orElse(0) > 2;
    }

    private boolean inOneSeries(int one, int other) {
        String stem = Names.stem(table.key(one));
        return stem != null && stem.equals(Names.stem(table.key(other)));
    }

    private Optional<Message> removal() {
        return hasPassesAcross() || hasPassesDown()
                ? Optional.of(
                        Message.of(
                                "They look like the catches of a removal study, which has no layout of its own. Write each catch as a history with its count, as in 100, 010 and 001, and fit the model Mb."))
                : Optional.empty();
    }

    /** A row for each site, with catches that fall from each pass to the next. */
    private boolean hasPassesAcross() {
        if (counts.size() == 2) {
            return inOneSeries(counts.get(0), counts.get(1)) && falls(counts.get(0), counts.get(1), LEAST_CATCH);
        }
        return IntStream.range(2, counts.size())
                .anyMatch(i -> falls(counts.get(i - 2), counts.get(i - 1), LEAST_CATCH)
                        && falls(counts.get(i - 1), counts.get(i), 0)
                        && !isTotalOfTheOthers(counts.get(i - 2)));
    }

    private boolean falls(int column, int next, double leastMean) {
        double[] first = values(column);
        double[] second = values(next);
        long falling = IntStream.range(0, first.length)
                .filter(row -> second[row] <= first[row])
                .count();
        double ratio = Vectors.sum(second) / Vectors.sum(first);
        return falling >= 0.7 * first.length
                && Vectors.sum(first) >= leastMean * first.length
                && ratio >= 0.05
                && ratio < 0.9;
    }

    private boolean isTotalOfTheOthers(int column) {
        return 2 * Vectors.sum(values(column))
                == counts.stream()
                        .mapToDouble(other -> Vectors.sum(values(other)))
                        .sum();
    }

    /** A row for each pass, perhaps at several sites, with one catch that falls. */
    private boolean hasPassesDown() {
        if (counts.size() != 1 || !table.hasHeader) {
            return false;
        }
        double[] catches = values(counts.get(0));
        for (int column : table.columns()) {
            double[] passes = values(column);
            double last = Arrays.stream(passes).max().orElse(0);
            if (column != counts.get(0) && isTime(column) && passes[0] == 1 && last > 1 && last <= MOST_SAMPLES) {
                return table.key(counts.get(0)).matches("catch|caught|removed")
                        || meanOn(1, passes, catches) >= Math.max(LEAST_CATCH, 1.2 * meanOn(last, passes, catches));
            }
        }
        return false;
    }

    private static double meanOn(double pass, double[] passes, double[] catches) {
        return IntStream.range(0, passes.length)
                .filter(row -> passes[row] == pass)
                .mapToDouble(row -> catches[row])
                .average()
                .orElse(0);
    }

    private double[] values(int column) {
        return Sample.counts(table.sample, column);
    }
}
