package org.recapture.poisson;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Collects a trellis layer by layer. Nodes are numbered in layer order: node 0 is the start, and the one node of the
 * last layer is the end.
 */
public final class TrellisBuilder {
    private final int columns;
    private final SparseRows features = new SparseRows(64, 128);
    private final List<Integer> layerEnds = new ArrayList<>();
    private int[] sources = new int[64];
    private int[] targets = new int[64];
    private int edges;

    public TrellisBuilder(int columns) {
        this.columns = columns;
    }

    /** Adds to the feature vector of the next edge. */
    public void feature(int column, double value) {
        features.put(column, value);
    }

    public void edge(int source, int target) {
        if (edges == sources.length) {
            sources = Arrays.copyOf(sources, 2 * edges);
            targets = Arrays.copyOf(targets, 2 * edges);
        }
        if (source == 0) {
            features.put(0, 1);
        }
        features.endRow();
        sources[edges] = source;
        targets[edges++] = target;
    }

    public void endLayer() {
        layerEnds.add(edges);
    }

    public int edges() {
        return edges;
    }

    /** The trellis of the paths that reach the given node. */
    public Design build(int end) {
        boolean[] alive = new boolean[end + 1];
        alive[end] = true;
        boolean[] keep = new boolean[edges];
        for (int e = edges - 1; e >= 0; e--) {
            keep[e] = alive[targets[e]];
            alive[sources[e]] |= keep[e];
        }
        int[][] layers = new int[layerEnds.size()][];
        for (int layer = 0; layer < layers.length; layer++) {
            int from = layer == 0 ? 0 : layerEnds.get(layer - 1);
            int[] kept = new int[layerEnds.get(layer) - from];
            int count = 0;
            for (int e = from; e < from + kept.length; e++) {
                if (keep[e]) {
                    kept[count++] = e;
                }
            }
            layers[layer] = Arrays.copyOf(kept, count);
        }
        return new Trellis(
                columns, end, Arrays.copyOf(sources, edges), Arrays.copyOf(targets, edges), features, layers);
    }
}
