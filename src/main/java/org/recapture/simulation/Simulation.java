package org.recapture.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.recapture.Require;
import org.recapture.Steps;
import org.recapture.Words;
import org.recapture.closed.ClosedFit;
import org.recapture.closed.ClosedModel;
import org.recapture.data.Histories;
import org.recapture.open.PopulationSeries;
import org.recapture.stats.Distributions;
import org.recapture.stats.Estimate;

/** Fits a model to many simulated studies, to show its bias, spread and coverage. The same seed gives the same figures on any number of threads. */
public final class Simulation {
    private static final int MOST_REPLICATES = 100_000;
    private static final int BATCH = 256;

    private final int replicates;
    private final long seed;
    private final double level;

    private Simulation(int replicates, long seed, double level) {
        this.replicates = replicates;
        this.seed = seed;
        this.level = level;
    }

    /** With 95% limits. */
    public static Simulation of(int replicates, long seed) {
        Ranges.inRange(replicates, 2, MOST_REPLICATES, "number of replicates");
        return new Simulation(replicates, seed, 0.95);
    }

    /** Sets the confidence level of the limits whose coverage is counted. */
    public Simulation withLevel(double otherLevel) {
        return new Simulation(replicates, seed, Distributions.checkLevel(otherLevel));
    }

    /** The abundance, with the limits of {@link ClosedFit#interval}. */
    public Performance run(ClosedStudy study, ClosedModel model) {
        Require.nonNull(study, "study");
        Require.nonNull(model, "model");
        return run(study, List.of("abundance"), outcome -> {
                    ClosedFit fit = model.fit(outcome.data());
                    return List.of(trial(
                            study.population(),
                            fit.abundance()
                                    .filter(size -> !fit.isCollapsed())
                                    .map(size -> size.withLimits(fit::interval))));
                })
                .get(0);
    }

    /** Each survival and abundance that the model ever estimates. An abundance is judged against the units that were really present. */
    public List<Performance> run(OpenStudy study, Function<Histories, PopulationSeries> model) {
        Require.nonNull(study, "study");
        Require.nonNull(model, "model");
        List<Double> survival = study.survival();
        List<String> names = Stream.concat(
                        IntStream.rangeClosed(1, survival.size()).mapToObj(i -> "survival[" + i + "]"),
                        IntStream.rangeClosed(1, survival.size() + 1).mapToObj(i -> "abundance[" + i + "]"))
                .toList();
        return run(study, names, outcome -> {
                    PopulationSeries fit = model.apply(outcome.data());
                    return Stream.concat(
                                    IntStream.range(0, survival.size())
                                            .mapToObj(i -> trial(survival.get(i), fit.survival(i + 1))),
                                    IntStream.rangeClosed(0, survival.size())
                                            .mapToObj(i ->
                                                    trial(outcome.abundance().get(i), fit.abundance(i + 1))))
                            .toList();
                })
                .stream()
                .filter(performance -> performance.estimable() > 0)
                .toList();
    }

    private record Trial(double truth, double estimate, double stderr, boolean covered) {}

    private Optional<Trial> trial(double truth, Optional<Estimate> found) {
        return found.map(estimate -> new Trial(
                truth,
                estimate.estimate(),
                estimate.stderr(),
                estimate.interval(level).contains(truth)));
    }

    private List<Performance> run(
            Study study, List<String> names, Function<Study.Outcome, List<Optional<Trial>>> analysis) {
        long[] seeds = new SplittableRandom(seed).longs(replicates).toArray();
        List<Totals> totals = names.stream().map(name -> new Totals()).toList();
        Function<Long, List<Optional<Trial>>> replicate = Steps.counted("Studies", replicates, one -> {
            Study.Outcome outcome = study.simulate(one);
            return outcome.data().captured() == 0 ? List.of() : analysis.apply(outcome);
        });
        // The first study runs alone, so that a model that does not apply fails on the caller's thread.
        for (int from = 0, to = 1; from < replicates; from = to, to = Math.min(replicates, to + BATCH)) {
            for (List<Optional<Trial>> trials : Arrays.stream(seeds, from, to)
                    .parallel()
                    .boxed()
                    .map(replicate)
                    .toList()) {
                for (int i = 0; i < trials.size(); i++) {
                    trials.get(i).ifPresent(totals.get(i)::add);
                }
            }
        }
        return IntStream.range(0, names.size())
                .mapToObj(i -> totals.get(i).performance(names.get(i)))
                .toList();
    }

    private static final class Totals {
        private final SummaryStatistics errors = new SummaryStatistics();
        private double truths;
        private double stderrs;
        private int covered;

        void add(Trial trial) {
            errors.addValue(trial.estimate - trial.truth);
            truths += trial.truth;
            stderrs += trial.stderr;
            covered += trial.covered ? 1 : 0;
        }

        Performance performance(String name) {
            double count = (double) errors.getN();
            return new Performance(
                    name,
                    truths / count,
                    (int) count,
                    truths / count + errors.getMean(),
                    errors.getStandardDeviation(),
                    stderrs / count,
                    covered / count);
        }
    }

    /** The number of replicates, the seed and the level of the limits. */
    @Override
    public String toString() {
        return replicates + " simulated studies from the seed " + seed + ", with " + Words.number(100 * level)
                + "% limits";
    }
}
