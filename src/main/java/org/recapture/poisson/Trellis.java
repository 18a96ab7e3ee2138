package org.recapture.poisson;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A design whose cells are the paths through a layered graph, a cell's row being the sum of its edges' features. Sums
 * over 2^t cells then cost a pass over the edges.
 *
 * <p>Each node keeps its own logarithmic scale. One scale for a layer is not enough: with hundreds of occasions, a state
 * that underflows on the way can still dominate once its closing term is added.
 */
final class Trellis extends Design {
    private final int columns;
    private final int end;
    private final int[] sources;
    private final int[] targets;
    private final SparseRows features;
    private final int[][] layers;

    /** The least and greatest target node of each layer, and one more than the last column used up to it. */
    private final int[] lowest;

    private final int[] highest;
    private final int[] reach;

    Trellis(int columns, int end, int[] sources, int[] targets, SparseRows features, int[][] layers) {
        this.columns = columns;
        this.end = end;
        this.sources = sources;
        this.targets = targets;
        this.features = features;
        this.layers = layers;
        lowest = new int[layers.length];
        highest = new int[layers.length];
        reach = new int[layers.length];
        for (int layer = 0; layer < layers.length; layer++) {
            lowest[layer] = end;
            reach[layer] = layer == 0 ? 0 : reach[layer - 1];
            for (int e : layers[layer]) {
                lowest[layer] = Math.min(lowest[layer], targets[e]);
                highest[layer] = Math.max(highest[layer], targets[e]);
                reach[layer] = Math.max(reach[layer], features.reach(e));
            }
        }
    }

    @Override
    public int columns() {
        return columns;
    }

    @Override
    public BigInteger cells() {
        if (layers.length < Long.SIZE - 1) {
            long[] few = new long[end + 1];
            few[0] = 1;
            for (int[] layer : layers) {
                for (int e : layer) {
                    few[targets[e]] += few[sources[e]];
                }
            }
            return BigInteger.valueOf(few[end]);
        }
        BigInteger[] paths = new BigInteger[end + 1];
        Arrays.fill(paths, BigInteger.ZERO);
        paths[0] = BigInteger.ONE;
        for (int[] layer : layers) {
            for (int e : layer) {
                paths[targets[e]] = paths[targets[e]].add(paths[sources[e]]);
            }
        }
        return paths[end];
    }

    /** For each edge, its share of what reaches its target and its share of the sum of all means. */
    private record Flow(double logTotal, double[] share, double[] mass) {}

    private Flow flow(double[] coefficients) {
        double[] logScale = unreached();
        double[] scaledSum = new double[end + 1];
        scaledSum[0] = 1;
        double[] share = new double[sources.length];
        // Each scale is the heaviest path to its node, so a scaled sum is at most the number of paths.
        for (int[] layer : layers) {
            for (int e : layer) {
                share[e] = logScale[sources[e]] + features.dot(e, coefficients);
                logScale[targets[e]] = Math.max(logScale[targets[e]], share[e]);
            }
            for (int e : layer) {
                double below = share[e] - logScale[targets[e]];
                share[e] = scaledSum[sources[e]] * (below == 0 ? 1 : Math.exp(below));
                scaledSum[targets[e]] += share[e];
            }
        }
        double[] nodeMass = new double[end + 1];
        nodeMass[end] = 1;
        double[] mass = new double[sources.length];
        for (int layer = layers.length - 1; layer >= 0; layer--) {
            for (int e : layers[layer]) {
                share[e] /= scaledSum[targets[e]];
                mass[e] = share[e] * nodeMass[targets[e]];
                nodeMass[sources[e]] += mass[e];
            }
        }
        return new Flow(logScale[end] + Math.log(scaledSum[end]), share, mass);
    }

    @Override
    public Moments firstMoments(double[] coefficients) {
        Flow flow = flow(coefficients);
        double[] mean = new double[columns];
        for (int[] layer : layers) {
            for (int e : layer) {
                features.addTo(mean, e, flow.mass[e]);
            }
        }
        return new Moments(flow.logTotal, mean, Moments.NOT_COMPUTED);
    }

    @Override
    public Moments moments(double[] coefficients) {
        Flow flow = flow(coefficients);
        double[][] second = new double[columns][columns];
        int width = 1;
        for (int layer = 0; layer < layers.length; layer++) {
            width = Math.max(width, highest[layer] - lowest[layer] + 1);
        }
        // The average row so far of the paths through each node, for this layer and the next.
        double[][] before = new double[width][columns];
        double[][] after = new double[width][columns];
        for (int layer = 0; layer < layers.length; layer++) {
            int firstSource = layer == 0 ? 0 : lowest[layer - 1];
            int length = layer == 0 ? 0 : reach[layer - 1];
            for (int node = 0; node <= highest[layer] - lowest[layer]; node++) {
                Arrays.fill(after[node], 0, reach[layer], 0);
            }
            for (int e : layers[layer]) {
                double[] prefix = before[sources[e] - firstSource];
                double[] next = after[targets[e] - lowest[layer]];
                double share = flow.share[e];
                for (int j = 0; j < length; j++) {
                    next[j] += share * prefix[j];
                }
                features.addTo(next, e, share);
                features.addProductsTo(second, e, flow.mass[e], prefix, length);
            }
            double[][] spare = before;
            before = after;
            after = spare;
        }
        return new Moments(flow.logTotal, before[0], SparseRows.addTranspose(second));
    }

    @Override
    public double[] highestRow(double[] direction) {
        int[] lastEdge = new int[end + 1];
        heights(direction, lastEdge);
        double[] row = new double[columns];
        for (int node = end; node != 0; node = sources[lastEdge[node]]) {
            features.addTo(row, lastEdge[node], 1);
        }
        return row;
    }

    private double[] heights(double[] direction, int[] lastEdge) {
        double[] height = unreached();
        for (int[] layer : layers) {
            for (int e : layer) {
                double through = height[sources[e]] + features.dot(e, direction);
                if (!(through <= height[targets[e]])) {
                    height[targets[e]] = through;
                    lastEdge[targets[e]] = e;
                }
            }
        }
        return height;
    }

    /** The highest paths form a trellis of their own: the edges that no other way into their target beats. */
    @Override
    public Restriction restrict(double[] direction, double tolerance) {
        double[] height = heights(direction, new int[end + 1]);
        boolean[] alive = new boolean[end + 1];
        alive[end] = true;
        double gap = Double.POSITIVE_INFINITY;
        int[][] kept = new int[layers.length][];
        for (int layer = layers.length - 1; layer >= 0; layer--) {
            IntStream.Builder edges = IntStream.builder();
            for (int e : layers[layer]) {
                if (alive[targets[e]]) {
                    double drop = height[targets[e]] - (height[sources[e]] + features.dot(e, direction));
                    if (drop > tolerance) {
                        gap = Math.min(gap, drop);
                    } else {
                        alive[sources[e]] = true;
                        edges.add(e);
                    }
                }
            }
            kept[layer] = edges.build().toArray();
        }
        return new Restriction(new Trellis(columns, end, sources, targets, features, kept), gap);
    }

    private double[] unreached() {
        double[] values = new double[end + 1];
        Arrays.fill(values, Double.NEGATIVE_INFINITY);
        values[0] = 0;
        return values;
    }
}
