package org.recapture.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.design.Schema;
import org.recapture.stats.Vectors;

/** Checks and wording that simulated studies share. */
final class Ranges {
    /** Units times occasions. */
    private static final long MOST_DRAWS = 200_000_000;

    private static final int MOST_DIFFERENT_HISTORIES = 400_000;

    private Ranges() {}

    /** One value for all, or one for each. */
    static double[] expand(double[] values, int length, double most, String name) {
        if (values.length != 1 && values.length != length) {
            throw new InvalidInputException(
                    "There are " + values.length + " values of " + name + ". Give one for all, or " + length + ".");
        }
        for (double value : values) {
            inRange(value, 0, most, name);
        }
        return Vectors.of(length, i -> values[Math.min(i, values.length - 1)]);
    }

    /** The values as a user would give them: only one, if all are the same. */
    static String describe(double[] values) {
        List<String> numbers = Arrays.stream(values).mapToObj(Words::number).toList();
        return Set.copyOf(numbers).size() == 1 ? numbers.get(0) : Words.list(numbers);
    }

    static double inRange(double value, double least, double most, String name) {
        if (!(value >= least && value <= most)) {
            throw new InvalidInputException(Words.number(value) + " is not a possible " + name + ". Choose from "
                    + Words.number(least) + " to " + Words.number(most) + ".");
        }
        return value;
    }

    static void checkSize(double units, int occasions) {
        inRange(occasions, 2, Schema.MOST_OCCASIONS, "number of occasions");
        inRange(
                units,
                1,
                Math.floor(occasions > 18 ? MOST_DIFFERENT_HISTORIES : MOST_DRAWS / (double) occasions),
                "number of units for " + occasions + " occasions");
    }
}
