package org.recapture.bayes;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.stats.Vectors;

/**
 * The posterior of the latent classes with the size, the concentration and the units' classes integrated out. A position
 * has the logit of each list's probability in each class, list by list, and then the log of each u. For one thread.
 *
 * <p>A history's probability in a class is that of the same history without its last list, times that list's odds. So the
 * histories form a tree, and a pass down it and back costs two products for each node and class.
 */
final class LatentDensity {
    final int lists;
    final int classes;
    final double seenUnits;

    /** At the latest position: the unseen for each unit seen. */
    double ratio;

    private final int[] parents;
    private final int[] lastLists;
    private final double[] counts;
    private final double[][] joint;
    private final double[][] shares;
    private final double[][] odds;
    private final double[][] chances;
    private final double[] weights;
    private final double[] breaks;

    LatentDensity(ListedUnits units, int classes) {
        this.classes = classes;
        lists = units.size();
        seenUnits = units.seen();
        int[] nodes = Arrays.stream(units.histories())
                .flatMap(history -> IntStream.rangeClosed(0, lists).map(kept -> history & ((1 << kept) - 1)))
                .distinct()
                .sorted()
                .toArray();
        if ((long) nodes.length * classes > 3_000_000) {
            throw new InvalidInputException(Message.of(
                    "The data have " + units.histories().length + " different histories, which is too many for "
                            + classes + " classes. Use fewer lists or ",
                    Setting.CLASSES,
                    "."));
        }
        parents = Arrays.stream(nodes)
                .map(node -> Arrays.binarySearch(nodes, node - Integer.highestOneBit(node)))
                .toArray();
        lastLists = Arrays.stream(nodes)
                .map(node -> 31 - Integer.numberOfLeadingZeros(node))
                .toArray();
        counts = new double[nodes.length];
        for (int i = 0; i < units.histories().length; i++) {
            counts[Arrays.binarySearch(nodes, units.histories()[i])] = units.counts()[i];
        }
        joint = new double[nodes.length][classes];
        shares = new double[nodes.length][classes];
        odds = new double[lists][classes];
        chances = new double[lists][classes];
        weights = new double[classes];
        breaks = new double[classes];
    }

    int size() {
        return (lists + 1) * classes - 1;
    }

    /** Fills in the gradient. The log density costs a logarithm for each history, so it is 0 unless it is asked for. */
    double at(double[] position, double[] gradient, boolean withValue) {
        int sticks = lists * classes;
        double left = 1;
        double sum = 0;
        double seen = 0;
        double value = 0;
        for (int k = 0; k < classes; k++) {
            double u = k < classes - 1 ? Math.exp(position[sticks + k]) : 0;
            double rest = k < classes - 1 ? Math.exp(-u) : 0;
            double taken = k < classes - 1 && u < 0.01 ? -Math.expm1(-u) : 1 - rest;
            weights[k] = left * taken;
            breaks[k] = u;
            if (k < classes - 1) {
                gradient[sticks + k] = rest / taken;
                value += position[sticks + k];
            }
            left *= rest;
            sum += u;
            double missed = 1;
            double hit = 0;
            for (int j = 0; j < lists; j++) {
                double own = Math.exp(position[j * classes + k]);
                double miss = 1 / (1 + own);
                odds[j][k] = own;
                chances[j][k] = own * miss;
                hit += missed * chances[j][k];
                missed *= miss;
                value += withValue ? Math.log(chances[j][k] * miss) : 0;
            }
            joint[0][k] = weights[k] * missed;
            seen += weights[k] * hit;
        }
        ratio = Vectors.sum(joint[0]) / seen;
        value += descend(withValue);
        ascend(gradient, seen, sum);
        return withValue ? value - seenUnits * Math.log(seen) - (classes - 0.75) * Math.log(0.25 + sum) : 0;
    }

    /** Finds each history's probability, and divides its units among the classes. */
    private double descend(boolean withValue) {
        double value = 0;
        for (int node = 1; node < counts.length; node++) {
            double[] parent = joint[parents[node]];
            double[] factor = odds[lastLists[node]];
            double[] own = joint[node];
            double probability = 0;
            for (int k = 0; k < classes; k++) {
                own[k] = parent[k] * factor[k];
                probability += own[k];
            }
            double scale = counts[node] == 0 ? 0 : counts[node] / probability;
            double[] share = shares[node];
            for (int k = 0; k < classes; k++) {
                share[k] = scale * own[k];
            }
            value += withValue && counts[node] > 0 ? counts[node] * Math.log(probability) : 0;
        }
        return value;
    }

    private void ascend(double[] gradient, double seen, double sum) {
        int sticks = lists * classes;
        Arrays.fill(gradient, 0, sticks, 0);
        double[] members = shares[0];
        for (int k = 0; k < classes; k++) {
            members[k] = seenUnits * joint[0][k] / seen;
        }
        for (int node = counts.length - 1; node > 0; node--) {
            double[] share = shares[node];
            double[] parent = shares[parents[node]];
            int start = lastLists[node] * classes;
            for (int k = 0; k < classes; k++) {
                gradient[start + k] += share[k];
                parent[k] += share[k];
            }
        }
        for (int j = 0; j < lists; j++) {
            for (int k = 0; k < classes; k++) {
                gradient[j * classes + k] += 1 - (members[k] + 2) * chances[j][k];
            }
        }
        double later = 0;
        for (int k = classes - 1; k >= 0; k--) {
            double excess = members[k] - seenUnits * weights[k] / seen;
            if (k < classes - 1) {
                gradient[sticks + k] =
                        breaks[k] * (excess * gradient[sticks + k] - later - (classes - 0.75) / (0.25 + sum)) + 1;
            }
            later += excess;
        }
    }
}
