package org.recapture.data;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.stats.Vectors;

/** The columns of a census, and the rules that make them possible. */
record CensusColumns(
        double[] times,
        double[] caught,
        double[] released,
        double @Nullable [] recaptured,
        double @Nullable [] seenAgain,
        double @Nullable [] newlyMarked,
        Tables tables) {
    /** The breakdowns that the source determines. */
    interface Tables {
        double @Nullable [][] get(Census.Breakdown kind);
    }

    static double[] missed(double[] recaptured, double[] seenAgain) {
        double[] missed = new double[recaptured.length];
        Arrays.setAll(missed, i -> i == 0 ? 0 : missed[i - 1] + seenAgain[i - 1] - recaptured[i]);
        return missed;
    }

    static double[] markedBefore(double[] recaptured, double[] released) {
        double[] marked = new double[recaptured.length];
        Arrays.setAll(marked, i -> i == 0 ? 0 : marked[i - 1] + released[i - 1] - recaptured[i - 1]);
        return marked;
    }

    /** These columns and the ones that follow from a breakdown, once every rule holds. */
    CensusColumns checked(IntFunction<String> place) {
        Counts.checkTimes(times, caught.length, place);
        checkWhole(caught, "caught", place);
        checkWhole(released, "released", place);
        checkAtMost(released, caught, "released", "caught", place);
        double[] marked = recaptured;
        double[] again = seenAgain;
        for (Census.Breakdown kind : Census.Breakdown.values()) {
            double[][] table = tables.get(kind);
            if (table != null) {
                checkShape(table, place);
                if (kind != Census.Breakdown.ALL_MARKS) {
                    marked = agreed(marked, Vectors.of(table.length, i -> Vectors.sum(table[i])), "recaptured", place);
                }
                if (kind == Census.Breakdown.LAST_CAPTURE) {
                    again = agreed(again, columnSums(table), "seen_again", place);
                }
                checkCells(kind, table, place);
            }
        }
        if (marked != null) {
            checkWhole(marked, "recaptured", place);
            checkAtMost(marked, caught, "recaptured", "caught", place);
            checkAtMost(marked, markedBefore(marked, released), "recaptured", "marked animals at large", place);
        }
        if (again != null) {
            checkWhole(again, "seen_again", place);
            checkAtMost(again, released, "seen again", "released", place);
        }
        if (marked != null && again != null) {
            checkAtMost(
                    marked,
                    Vectors.plus(missed(marked, again), 1, marked),
                    "recaptured",
                    "earlier releases that are seen again and not yet counted",
                    place);
        }
        if (newlyMarked != null) {
            checkWhole(
                    Arrays.stream(newlyMarked)
                            .map(count -> Double.isNaN(count) ? 0 : count)
                            .toArray(),
                    "newly_marked",
                    place);
        }
        return new CensusColumns(times, caught, released, marked, again, newlyMarked, tables);
    }

    private void checkShape(double[][] table, IntFunction<String> place) {
        for (int i = 0; i < Math.max(table.length, caught.length); i++) {
            if (table.length != caught.length || table[i].length != i) {
                throw new InvalidInputException(place.apply(i + 1)
                        + ": give the breakdown a row for each occasion, with one count for each earlier one.");
            }
            for (double count : table[i]) {
                checkWhole(count, "a count of recaptures", place.apply(i + 1));
            }
        }
    }

    private void checkCells(Census.Breakdown kind, double[][] table, IntFunction<String> place) {
        for (int i = 0; i < table.length; i++) {
            for (int j = 0; j < i; j++) {
                double source =
                        kind == Census.Breakdown.FIRST_CAPTURE ? caught[j] - Vectors.sum(table[j]) : released[j];
                if (table[i][j] > Math.min(source, caught[i])) {
                    String limit = table[i][j] > source
                            ? Words.number(source) + " marked then"
                            : Words.number(caught[i]) + " caught";
                    throw new InvalidInputException(
                            place.apply(i + 1) + ": " + Words.number(table[i][j]) + " marks from occasion " + (j + 1)
                                    + " exceed the " + limit + ". Correct one of the two counts.");
                }
            }
        }
    }

    private static double[] columnSums(double[][] table) {
        double[] sums = new double[table.length];
        for (double[] row : table) {
            for (int j = 0; j < row.length; j++) {
                sums[j] += row[j];
            }
        }
        return sums;
    }

    private double[] agreed(double @Nullable [] given, double[] implied, String name, IntFunction<String> place) {
        if (given != null) {
            checkWhole(given, name, place);
            for (int i = 0; i < implied.length; i++) {
                if (given[i] != implied[i]) {
                    throw new InvalidInputException(place.apply(i + 1) + ": " + name + " is " + Words.number(given[i])
                            + ", but the breakdown adds up to " + Words.number(implied[i]) + ". Correct one of them.");
                }
            }
        }
        return implied;
    }

    private void checkWhole(double[] column, String name, IntFunction<String> place) {
        if (column.length != caught.length) {
            throw new InvalidInputException("The column " + name + " has " + column.length
                    + " counts. Give one for each of the " + caught.length + " occasions.");
        }
        for (int i = 0; i < column.length; i++) {
            checkWhole(column[i], name, place.apply(i + 1));
        }
    }

    private static void checkWhole(double count, String name, String place) {
        if (Counts.check(count, place + ": " + name) != Math.rint(count)) {
            throw new InvalidInputException(
                    place + ": " + name + " is " + Words.number(count) + ". A census counts whole animals.");
        }
    }

    private static void checkAtMost(
            double[] part, double[] whole, String partName, String wholeName, IntFunction<String> place) {
        for (int i = 0; i < part.length; i++) {
            if (part[i] > whole[i]) {
                throw new InvalidInputException(
                        place.apply(i + 1) + ": " + Words.number(part[i]) + " " + partName + " cannot exceed the "
                                + Words.number(whole[i]) + " " + wholeName + ". Correct one of the counts.");
            }
        }
    }
}
