package org.recapture.lists;

import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.stats.Vectors;

/** Tables of counts for the tests of searches. A cell is the bit mask of its lists. */
public final class Tables {
    private Tables() {}

    static double[] threeLists() {
        return new double[] {0, 60, 45, 30, 80, 22, 14, 9};
    }

    /** Counts from 1 to a billion, even on the log scale, with about one cell in six empty. */
    public static double[] wide(int lists, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return Vectors.of(
                1 << lists,
                cell -> cell == 0 || random.nextInt(6) == 0 ? 0 : Math.floor(Math.pow(10, 9 * random.nextDouble())));
    }

    public static Histories histories(double[] counts) {
        int lists = Integer.numberOfTrailingZeros(counts.length);
        Histories.Builder builder = Histories.builder(lists);
        IntStream.range(1, counts.length)
                .forEach(cell -> builder.add(History.of(lists, list -> (cell >> (list - 1) & 1) == 1), counts[cell]));
        return builder.build();
    }

    /** The root of a space with some of its terms, at random. */
    static int[] randomModel(ModelSpace space, Random random) {
        boolean[] present = space.presence(space.root);
        for (int index = space.nextAddable(present, 0); index >= 0; index = space.nextAddable(present, index + 1)) {
            present[space.free[index]] = random.nextInt(8) > 0;
        }
        return space.inOrder(
                IntStream.range(0, present.length).filter(term -> present[term]).toArray());
    }
}
