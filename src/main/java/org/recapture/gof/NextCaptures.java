package org.recapture.gof;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.stats.Vectors;

/** The units of each occasion by when they were next caught, from which the four tests make their tables. */
public final class NextCaptures {
    /** The place, among the occasions from 1, of the units that were never caught again. */
    private static final int NEVER = 0;

    private final int occasions;

    /** By occasion and next capture: those caught and marked before, those caught for the first time, and those missed. */
    private final double[][] old;

    private final double[][] fresh;
    private final double[][] missed;

    public NextCaptures(Histories histories) {
        occasions = histories.occasions();
        old = new double[occasions + 1][occasions + 1];
        fresh = new double[occasions + 1][occasions + 1];
        missed = new double[occasions + 1][occasions + 1];
        histories.rows().forEach(this::add);
    }

    private void add(Histories.Row row) {
        History history = row.history();
        int next = NEVER;
        for (int i = history.last(); i >= history.first(); i--) {
            double units = row.count() - (next == NEVER ? row.lost() : 0);
            if (history.caught(i)) {
                (i == history.first() ? fresh : old)[i][next] += units;
                next = i;
            } else {
                missed[i][next] += units;
            }
        }
    }

    /** A row of the m-array: the units released on an occasion, by their next capture. Place 0 has those never caught again. */
    public double[] released(int occasion) {
        return Vectors.plus(old[occasion], 1, fresh[occasion]);
    }

    /** The tables of 3.SR, 3.SM, 2.CT and 2.CL, each by occasion from the second. */
    public List<List<TwoRowTable>> tables() {
        return List.of(
                upTo(occasions - 1, i -> new TwoRowTable(againOrNever(old[i]), againOrNever(fresh[i]))),
                upTo(occasions - 2, i -> new TwoRowTable(from(old[i], i + 1), from(fresh[i], i + 1))),
                upTo(occasions - 2, i -> new TwoRowTable(nextOrLater(missed[i], i), nextOrLater(released(i), i))),
                upTo(occasions - 3, i -> new TwoRowTable(from(missed[i], i + 2), from(released(i), i + 2))));
    }

    private static List<TwoRowTable> upTo(int last, IntFunction<TwoRowTable> table) {
        return IntStream.rangeClosed(2, last)
                .mapToObj(table)
                .map(TwoRowTable::merged)
                .toList();
    }

    private static double[] from(double[] byNext, int occasion) {
        return Arrays.copyOfRange(byNext, occasion, byNext.length);
    }

    private static double[] againOrNever(double[] byNext) {
        return new double[] {Vectors.sum(from(byNext, 1)), byNext[NEVER]};
    }

    private static double[] nextOrLater(double[] byNext, int occasion) {
        return new double[] {byNext[occasion + 1], Vectors.sum(from(byNext, occasion + 2))};
    }
}
