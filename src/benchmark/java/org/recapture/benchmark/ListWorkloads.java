package org.recapture.benchmark;

import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.runner.RunnerException;
import org.recapture.bayes.BayesModel;
import org.recapture.bayes.LatentPosterior;
import org.recapture.data.CaptureData;
import org.recapture.selection.ListSearch;
import org.recapture.simulation.ClosedStudy;

/** The pruned search and the Bayesian estimates. */
public class ListWorkloads {
    /** About 200 units on eight lists, with few overlaps. */
    @State(Scope.Benchmark)
    public static class Sparse {
        @Param("")
        public String setting = "";

        final CaptureData data = ClosedStudy.of(1000, 8, 0.03, 0.05, 0.08, 0.01, 0.01, 0.02, 0.01, 0.03)
                .withNormalHeterogeneity(0.5)
                .simulate(1)
                .data();
    }

    @Benchmark
    public Object pruned(Workloads.Data state) {
        return ListSearch.pruned().run(state.data);
    }

    @Benchmark
    public Object prunedSparse(Sparse state) {
        return ListSearch.pruned().run(state.data);
    }

    @Benchmark
    public Object prunedBootstrap(Workloads.Data state) {
        return ListSearch.pruned().bootstrap(state.data, 1000, 1);
    }

    @Benchmark
    public Object graphs(Workloads.Data state) {
        return BayesModel.graphs().fit(state.data).abundance().orElseThrow().interval(0.95);
    }

    @Benchmark
    public LatentPosterior latent(Workloads.Data state) {
        return BayesModel.latent().withThreads(1).withEffectiveSamples(10_000).fit(state.data);
    }

    /** Against the time of one exhaustive search of six lists. */
    static void comparePruned(double exhaustive) throws RunnerException {
        String other = "all models of six lists";
        Comparison.faster("The same six lists, pruned", Timer.steady("pruned", "closed-6"), other, exhaustive, 500);
        Comparison.faster("Seven lists, pruned", Timer.steady("pruned", "lists-7"), other, exhaustive, 4);
        Comparison.faster("Eight sparse lists, pruned", Timer.once("prunedSparse", "none"), other, exhaustive, 4);
        Comparison.faster(
                "1000 bootstrap replicates of six lists, pruned",
                Timer.once("prunedBootstrap", "closed-6"),
                other,
                exhaustive,
                1);
    }

    static void compareBayes() throws RunnerException {
        double search = Timer.steady("oneThread", "lists-5-sparse");
        Comparison.atMost(
                "All 18,154 graphs of six lists",
                Timer.steady("graphs", "closed-6"),
                "6893 models of five lists",
                search,
                10);
        for (String name : List.of("reference-data/hiv.csv", "closed-6")) {
            Workloads.Data state = new Workloads.Data();
            state.setting = name;
            state.read();
            double effective = new ListWorkloads()
                    .latent(state)
                    .diagnostics()
                    .orElseThrow()
                    .bulkSize();
            Comparison.atMost(
                    "1000 effective samples of latent classes, " + name.replaceAll(".*/|\\.csv", "") + ", one thread",
                    1000 * Timer.batched("latent", name, 256, 1) / effective,
                    "6893 models of five lists",
                    search,
                    20);
        }
    }
}
