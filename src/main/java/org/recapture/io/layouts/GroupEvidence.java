package org.recapture.io.layouts;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.recapture.data.History;

/**
 * Tells the group counts of a MARK file from covariates, which look the same. Counts are either exclusive, with a row for
 * each animal or group, or whole numbers in a table that has each history once.
 */
final class GroupEvidence {
    private final Set<History> released = new HashSet<>();
    private final Set<History> lost = new HashSet<>();
    private boolean exclusive = true;
    private boolean tallied = true;

    /** The numbers of leading columns that hold exactly one animal in every row so far. */
    private @Nullable BitSet oneAnimal;

    /** Returns false once the numbers cannot all be counts. */
    boolean add(History history, double[] numbers) {
        exclusive &= Arrays.stream(numbers).filter(number -> number != 0).count() <= 1;
        tallied = tallied
                && Arrays.stream(numbers).allMatch(number -> number == Math.rint(number))
                && (Arrays.stream(numbers).anyMatch(number -> number < 0) ? lost : released).add(history);
        BitSet single = new BitSet();
        double animals = 0;
        for (int columns = 1; columns < numbers.length; columns++) {
            animals += Math.abs(numbers[columns - 1]);
            single.set(columns, animals == 1 && (oneAnimal == null || oneAnimal.get(columns)));
        }
        oneAnimal = single;
        return exclusive || tallied;
    }

    /** A row for each animal, with more numbers after its group's, is a file with covariates. */
    boolean suggestsCovariates() {
        return !exclusive && oneAnimal != null && !oneAnimal.isEmpty();
    }

    /** Whether no row has more than one number that is not 0, which covariates would not allow. */
    boolean isExclusive() {
        return exclusive;
    }
}
