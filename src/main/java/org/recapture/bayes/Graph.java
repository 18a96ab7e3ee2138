package org.recapture.bayes;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.recapture.closed.ClosedFit;
import org.recapture.closed.ClosedModel;
import org.recapture.design.Hierarchy;
import org.recapture.stats.Vectors;

/**
 * A decomposable graph of lists, as the sets whose values of a function h make up G[h]: each clique once, less each
 * separator as often as it separates. A set is a bit mask.
 */
record Graph(int[] sets, int[] times) {
    static final int MOST_LISTS = 6;

    private static final Map<Integer, List<Graph>> ALL = new ConcurrentHashMap<>();

    static List<Graph> all(int lists) {
        return ALL.computeIfAbsent(lists, key -> IntStream.range(0, 1 << (lists * (lists - 1) / 2))
                .mapToObj(edges -> of(lists, edges))
                .flatMap(Optional::stream)
                .toList());
    }

    /** Removes, one by one, a list whose remaining neighbours are all joined. That succeeds exactly for a decomposable graph. */
    private static Optional<Graph> of(int lists, int edges) {
        int[] neighbours = new int[lists];
        for (int one = 0, edge = 0; one < lists; one++) {
            for (int other = 0; other < one; other++, edge++) {
                neighbours[one] |= (edges >> edge & 1) << other;
                neighbours[other] |= (edges >> edge & 1) << one;
            }
        }
        int[] times = new int[1 << lists];
        for (int left = (1 << lists) - 1; left != 0; ) {
            int list = 0;
            while (list < lists && ((left >> list & 1) == 0 || !isClique(neighbours[list] & left, neighbours))) {
                list++;
            }
            if (list == lists) {
                return Optional.empty();
            }
            times[neighbours[list] & left]--;
            times[(neighbours[list] & left) | 1 << list]++;
            left &= ~(1 << list);
        }
        int[] sets =
                IntStream.range(1, times.length).filter(set -> times[set] != 0).toArray();
        return Optional.of(
                new Graph(sets, Arrays.stream(sets).map(set -> times[set]).toArray()));
    }

    private static boolean isClique(int set, int[] neighbours) {
        for (int list = 0; list < neighbours.length; list++) {
            if ((set >> list & 1) == 1 && (set & ~neighbours[list]) != 1 << list) {
                return false;
            }
        }
        return true;
    }

    double sum(double[] bySet) {
        double sum = 0;
        for (int i = 0; i < sets.length; i++) {
            sum += times[i] * bySet[sets[i]];
        }
        return sum;
    }

    /** The same at many points, added to the values of the empty set, which all graphs share. */
    double[] sums(double[][] bySet) {
        double[] sums = bySet[0].clone();
        for (int i = 0; i < sets.length; i++) {
            Vectors.addTo(sums, times[i], bySet[sets[i]]);
        }
        return sums;
    }

    /** The cliques, with the lists' numbers in the data. */
    String name(ListedUnits lists) {
        return name(lists.numbers(), lists.data().occasions());
    }

    /** The log-linear model of the graph, fitted to the lists that have a unit. */
    ClosedFit fit(ListedUnits lists) {
        return ClosedModel.parse(name(IntStream.rangeClosed(1, lists.size()).toArray(), lists.size()))
                .fit(lists.data().keep(lists.numbers()));
    }

    boolean isComplete() {
        return sets.length == 1;
    }

    private String name(int[] numbers, int occasions) {
        return Hierarchy.name(
                IntStream.range(0, sets.length)
                        .filter(i -> times[i] > 0)
                        .mapToObj(i -> {
                            BitSet clique = new BitSet();
                            IntStream.range(0, numbers.length)
                                    .filter(j -> (sets[i] >> j & 1) == 1)
                                    .forEach(j -> clique.set(numbers[j]));
                            return clique;
                        })
                        .toList(),
                occasions);
    }
}
