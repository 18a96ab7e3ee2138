package org.recapture.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;
import org.recapture.stats.Vectors;

/** The joint posterior of a graph and the number unseen, m, up to a constant. At each m, one value for each set of lists serves all graphs. */
final class GraphDensity {
    private static final double WIDTH = 2;

    /** The most by which the log density may vary over a stretch that is not halved. */
    private static final double SMOOTH = 3;

    /** How far above its nodes a log density can peak between them, as a share of their range. */
    private static final double OVERSHOOT = 0.15;

    /** What lies this far below the highest, on the log scale, changes nothing. */
    static final double NEGLIGIBLE = 30;

    final double end;
    private final double seen;

    /** For each set of lists: the units on one of them, the prior count of a cell, b, and the part of h that m does not change. */
    private final double[] on;

    private final double[] cellPrior;
    private final double[] shapes;
    private final double[] fixed;
    private final List<Panel> coarse;
    private final double[][] atSingles;
    private final double[][] atEnd;
    private final Map<Panel, double[][]> atNodes = new HashMap<>();

    GraphDensity(ListedUnits lists, double priorCount) {
        seen = lists.seen();
        int sets = 1 << lists.size();
        on = new double[sets];
        cellPrior = new double[sets];
        shapes = new double[sets];
        fixed = new double[sets];
        for (int set = 1; set < sets; set++) {
            double[] margin = new double[sets];
            for (int i = 0; i < lists.histories().length; i++) {
                margin[lists.histories()[i] & set] += lists.counts()[i];
            }
            double prior = priorCount / (1 << Integer.bitCount(set));
            cellPrior[set] = prior;
            on[set] = Arrays.stream(margin).skip(1).sum();
            shapes[set] = on[set] + priorCount - prior;
            fixed[set] = Arrays.stream(margin)
                            .skip(1)
                            .map(count -> Gamma.logGamma(count + prior) - Gamma.logGamma(prior))
                            .sum()
                    + Gamma.logGamma(priorCount)
                    - Gamma.logGamma(prior)
                    - Gamma.logGamma(shapes[set]);
        }
        // The density is a power of m, to seven digits, once m is ten million times the square of the counts.
        int count = (int) Math.ceil((2 * Math.log(seen + priorCount + 1) + 17 - UnseenMass.START) / WIDTH);
        coarse = IntStream.range(0, count)
                .mapToObj(i -> new Panel(UnseenMass.START + i * WIDTH, WIDTH))
                .toList();
        end = UnseenMass.START + count * WIDTH;
        atSingles = values(Vectors.of(UnseenMass.SUMMED, m -> m), false);
        atEnd = values(new double[] {Math.exp(end)}, true);
    }

    /** h of each set at some m. The empty set has what all graphs share, for a density in m or in its log. */
    private double[][] values(double[] unseen, boolean inLogs) {
        return IntStream.range(0, on.length)
                .mapToObj(set -> Arrays.stream(unseen)
                        .map(m -> set == 0
                                ? (inLogs ? Math.log(m) : 0) - Math.log(seen + m) - Beta.logBeta(m + 1, seen)
                                : fixed[set]
                                        + Beta.logBeta(m + Math.max(0, seen - on[set]) + cellPrior[set], shapes[set]))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** A graph's log density over a stretch. */
    private record Stretch(Panel panel, double[] logs, double highest, double range) {
        double ceiling() {
            return highest + OVERSHOOT * range;
        }
    }

    private Stretch over(Panel panel, Graph graph) {
        double[] logs = graph.sums(atNodes.computeIfAbsent(
                panel, key -> values(Vectors.of(Panel.NODES, i -> Math.exp(panel.node(i))), true)));
        double highest = highest(logs);
        return new Stretch(panel, logs, highest, highest + highest(Vectors.times(-1, logs)));
    }

    private static double highest(double[] values) {
        double highest = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            if (value > highest) {
                highest = value;
            }
        }
        return highest;
    }

    /** Whether no overlap ties the graph's cliques together, so that only the prior keeps its size finite. */
    boolean isUnbounded(Graph graph) {
        return Math.abs(graph.sum(on) - seen) <= 1e-13 * seen;
    }

    private double power(Graph graph) {
        return (isUnbounded(graph) ? 0 : graph.sum(on) - seen)
                + graph.sum(Vectors.of(on.length, set -> cellPrior[set] * ((1 << Integer.bitCount(set)) - 1)));
    }

    private double logTail(Graph graph) {
        return graph.sums(atEnd)[0] - Math.log(power(graph));
    }

    /** A number that the log of the graph's mass is not above. */
    double ceiling(Graph graph) {
        double highest = Math.max(highest(graph.sums(atSingles)), logTail(graph));
        for (Panel panel : coarse) {
            highest = Math.max(highest, over(panel, graph).ceiling());
        }
        return highest + Math.log(2 * UnseenMass.SUMMED);
    }

    /** A graph's measure, over {@code exp(logScale)}. */
    record Scaled(UnseenMass mass, double logScale) {
        double logTotal() {
            return logScale + Math.log(mass.total());
        }
    }

    /** Halves the stretches that matter, the highest first, until the density is smooth on each. */
    Scaled of(Graph graph) {
        double[] singles = graph.sums(atSingles);
        double tail = logTail(graph);
        double highest = Math.max(highest(singles), tail);
        PriorityQueue<Stretch> waiting = new PriorityQueue<>(Comparator.comparingDouble(stretch -> -stretch.ceiling()));
        coarse.forEach(panel -> waiting.add(over(panel, graph)));
        List<Stretch> smooth = new ArrayList<>();
        while (!waiting.isEmpty() && waiting.peek().ceiling() > highest - NEGLIGIBLE) {
            Stretch stretch = waiting.remove();
            highest = Math.max(highest, stretch.highest + Math.log(stretch.panel.width()));
            // A stretch that holds next to nothing need not be exact.
            if (stretch.range < SMOOTH
                    || stretch.panel.width() < 1e-9
                    || stretch.ceiling() < highest - 0.7 * NEGLIGIBLE) {
                smooth.add(stretch);
            } else {
                stretch.panel.halves().forEach(half -> waiting.add(over(half, graph)));
            }
        }
        double scale = highest;
        UnseenMass mass = new UnseenMass(end);
        for (int m = 0; m < singles.length; m++) {
            mass.single[m] = singles[m] > scale - NEGLIGIBLE ? Math.exp(singles[m] - scale) : 0;
        }
        smooth.forEach(stretch -> mass.panels.put(
                stretch.panel,
                Vectors.of(Panel.NODES, i -> stretch.panel.weight(i) * Math.exp(stretch.logs[i] - scale))));
        if (tail > scale - NEGLIGIBLE) {
            mass.tails.put(power(graph), Math.exp(tail - scale));
        }
        return new Scaled(mass, scale);
    }
}
