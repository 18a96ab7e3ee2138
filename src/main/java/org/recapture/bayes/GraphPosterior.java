package org.recapture.bayes;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.recapture.Internal;
import org.recapture.Lazy;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Steps;
import org.recapture.Warnings;
import org.recapture.Words;
import org.recapture.closed.HeterogeneityTest;
import org.recapture.closed.ListChecks;
import org.recapture.selection.Progress;
import org.recapture.stats.Distributions;
import org.recapture.stats.Estimate;
import org.recapture.stats.FitTest;

/**
 * The posterior of the size, averaged over graphs.
 *
 * @since 0.2.0
 */
public final class GraphPosterior extends Posterior {
    private final double priorCount;
    private final int modelCount;
    private final List<Row> rows;
    private final double unboundedWeight;
    private final Optional<UnseenMass.Cumulative> unseen;
    private final Optional<Graph> heaviest;
    private final Supplier<ListChecks> checks = new Lazy<>(this::check);

    /**
     * One graph, named by its cliques.
     *
     * @param name the cliques, each of which is a set of lists that depend on each other
     * @param weight the graph's posterior probability
     * @param abundance the median and limits if this graph holds
     * @param isUnbounded whether only the prior keeps its size finite
     */
    public record Row(String name, double weight, Estimate abundance, boolean isUnbounded) {}

    private record Weighed(Graph graph, double logMass) {}

    GraphPosterior(ListedUnits lists, double priorCount, int top, Progress progress) {
        super(lists);
        this.priorCount = priorCount;
        List<Graph> graphs = Graph.all(lists.size());
        modelCount = graphs.size();
        if (!lists.hasOverlap()) {
            rows = List.of();
            unboundedWeight = 1;
            unseen = Optional.empty();
            heaviest = Optional.empty();
            return;
        }
        GraphDensity density = new GraphDensity(lists, priorCount);
        List<Weighed> ceilings = graphs.stream()
                .map(graph -> new Weighed(graph, density.ceiling(graph)))
                .sorted(Comparator.comparingDouble(one -> -one.logMass))
                .toList();
        PriorityQueue<Weighed> best = new PriorityQueue<>(Comparator.comparingDouble(Weighed::logMass));
        UnseenMass mixture = new UnseenMass(density.end);
        double logScale = Double.NEGATIVE_INFINITY;
        double logUnbounded = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < ceilings.size(); i++) {
            Graph graph = ceilings.get(i).graph;
            boolean unbounded = density.isUnbounded(graph);
            // A graph is worked out if it could show in the average, in the weight of its kind, or among the best.
            if (best.size() < top
                    || ceilings.get(i).logMass
                            > Math.min(
                                    best.element().logMass,
                                    (unbounded ? logUnbounded : logScale) - 0.8 * GraphDensity.NEGLIGIBLE)) {
                GraphDensity.Scaled own = density.of(graph);
                double logMass = own.logTotal();
                if (logMass > logScale) {
                    UnseenMass before = mixture;
                    mixture = new UnseenMass(density.end);
                    if (logScale > logMass - 2 * GraphDensity.NEGLIGIBLE) {
                        mixture.add(Math.exp(logScale - logMass), before);
                    }
                    logScale = logMass;
                }
                if (logMass > logScale - GraphDensity.NEGLIGIBLE) {
                    mixture.add(Math.exp(own.logScale() - logScale), own.mass());
                }
                logUnbounded = unbounded ? Distributions.logSum(logUnbounded, logMass) : logUnbounded;
                best.add(new Weighed(graph, logMass));
                if (best.size() > top) {
                    best.remove();
                }
            }
            if (i % 256 == 0 || i == ceilings.size() - 1) {
                progress.update(i + 1L, modelCount);
                Steps.current().report("Graphs", i + 1L, modelCount);
            }
        }
        double logTotal = logScale + Math.log(mixture.total());
        unboundedWeight = Math.min(1, Math.exp(logUnbounded - logTotal));
        unseen = Optional.of(mixture.new Cumulative());
        List<Weighed> ranked = best.stream()
                .sorted(Comparator.comparingDouble(Weighed::logMass)
                        .reversed()
                        .thenComparing(one -> one.graph.name(lists)))
                .toList();
        heaviest = Optional.of(ranked.get(0).graph);
        rows = ranked.stream().map(one -> row(one, density, logTotal)).toList();
    }

    private Row row(Weighed one, GraphDensity density, double logTotal) {
        UnseenMass.Cumulative own = density.of(one.graph).mass().new Cumulative();
        return new Row(
                one.graph.name(lists),
                Math.min(1, Math.exp(one.logMass - logTotal)),
                summary(share -> size(own.quantile(share)), one),
                density.isUnbounded(one.graph));
    }

    private ListChecks check() {
        return new ListChecks(heaviest.map(graph -> graph.fit(lists)));
    }

    private double size(double notSeen) {
        return lists.seen() + notSeen;
    }

    /** The units that the prior spread evenly over all histories. */
    public double priorCount() {
        return priorCount;
    }

    /** The number of graphs: 2, 8, 61, 822 and 18,154 for 2 to 6 lists. */
    public int modelCount() {
        return modelCount;
    }

    /** The graphs with the most weight, the heaviest first. */
    public List<Row> models() {
        return rows;
    }

    /** The weight of the graphs in which no overlap ties the cliques together, so that only the prior keeps the size finite. */
    public double unboundedWeight() {
        return unboundedWeight;
    }

    /**
     * The test of fit of the heaviest graph, as a log-linear model.
     *
     * @since 0.3.0
     */
    public Optional<FitTest> fitTest() {
        return checks().fitTest();
    }

    /**
     * That model's test of heterogeneity, under which the limits of all graphs are far too low. It is empty if the model
     * has no estimate, with or without the term.
     *
     * @since 0.3.0
     */
    public Optional<HeterogeneityTest> heterogeneityTest() {
        return checks().heterogeneityTest();
    }

    @Internal
    public ListChecks checks() {
        return checks.get();
    }

    @Override
    public State status() {
        return unboundedWeight > 0.5 ? State.UNESTIMABLE : State.OK;
    }

    @Override
    public double quantile(double share) {
        return unseen.map(cumulative -> size(cumulative.quantile(share))).orElse(Double.NaN);
    }

    @Override
    public double probabilityAtMost(double size) {
        return unseen.map(cumulative -> cumulative.atMost(size - lists.seen())).orElse(Double.NaN);
    }

    @Override
    DoubleUnaryOperator sampler() {
        return unseen.orElseThrow().sampler().andThen(this::size);
    }

    @Override
    boolean restsOnPrior(double level) {
        return unboundedWeight > (1 - level) / 2;
    }

    @Override
    List<String> doubts(double level) {
        if (status() == State.UNESTIMABLE) {
            return Warnings.of(Message.of("No estimate, because even the median rests on the prior: ", cause()));
        }
        return restsOnPrior(level)
                ? Warnings.of(Message.of("The limits rest on the prior, and not on the data: ", cause()))
                : List.of();
    }

    private Message cause() {
        if (lists.size() > 2 && heaviest.filter(Graph::isComplete).isPresent()) {
            return Message.of(
                    "the complete graph is the heaviest, with " + Words.fixed(100 * rows.get(0).weight, 1)
                            + "% of the weight, so no simpler graph fits. It sets no bound on the unseen. Use ",
                    Setting.SELECT,
                    ", whose models can link every pair of lists and still give an estimate.");
        }
        return Message.of("graphs in which all lists depend on each other, or no overlap ties them together, hold "
                + Words.fixed(100 * unboundedWeight, 1)
                + "% of the weight, and only the prior keeps their size finite.");
    }

    @Override
    List<String> failedChecks() {
        return checks().warnings();
    }
}
