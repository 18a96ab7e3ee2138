package org.recapture.bayes;

import org.recapture.Message;
import org.recapture.Require;
import org.recapture.Setting;
import org.recapture.Steps;
import org.recapture.Words;
import org.recapture.data.CaptureData;
import org.recapture.selection.Progress;

/**
 * The average over all decomposable graphs of the lists, which are equally likely beforehand, under a hyper-Dirichlet
 * prior. It is computed, not sampled, and needs no grid.
 *
 * @since 0.2.0
 */
public final class GraphModel extends BayesModel<GraphPosterior> {
    private static final int MOST_ROWS = 2000;

    private final double priorCount;
    private final int top;
    private final Progress progress;
    private final int threads;

    GraphModel(double priorCount, int top, Progress progress, int threads) {
        this.threads = threads;
        this.priorCount = priorCount;
        this.top = top;
        this.progress = progress;
    }

    /** The units that the prior spreads evenly over all histories, 1 by default. In sparse tables, a large count favours the graphs that only the prior limits. */
    public GraphModel withPriorCount(double count) {
        require(
                count >= 1e-9 && count <= 1e9,
                "The prior count is " + Words.number(count) + ". Give a number above 0, from 1e-9 to 1e9; 1 is usual.");
        return new GraphModel(count, top, progress, threads);
    }

    /** The number of graphs to list, 10 by default. All are averaged. */
    public GraphModel withTop(int rows) {
        require(
                rows >= 1 && rows <= MOST_ROWS,
                "The number of rows to show is " + rows + ". Choose from 1 to " + MOST_ROWS + ".");
        return new GraphModel(priorCount, rows, progress, threads);
    }

    /** Tells this listener how far the sum over the graphs has got. */
    public GraphModel withProgress(Progress progress) {
        Require.nonNull(progress, "progress");
        return new GraphModel(priorCount, top, inTurn(progress), threads);
    }

    /**
     * The most strata that are fitted at once. The default is one for each core.
     *
     * @since 0.3.0
     */
    public GraphModel withThreads(int threads) {
        return new GraphModel(priorCount, top, progress, Steps.checkThreads(threads));
    }

    @Override
    int threads() {
        return threads;
    }

    @Override
    GraphPosterior fit(CaptureData data, int stratum, int heldOut) {
        return new GraphPosterior(
                ListedUnits.of(data, Graph.MOST_LISTS, Message.of(", or use ", Setting.LATENT_MODEL)),
                priorCount,
                top,
                progress);
    }

    /** The method and its prior count, in words. */
    @Override
    public String toString() {
        return "The average over decomposable graphs, with a prior count of " + Words.number(priorCount);
    }
}
