package org.recapture.imputation;

import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.stat.StatUtils;
import org.recapture.Steps;
import org.recapture.bayes.Posterior;
import org.recapture.stats.Distributions;
import org.recapture.stats.Estimate;
import org.recapture.stats.Interval;
import org.recapture.stats.Vectors;

/** Makes one estimate of those that the copies give for the same part of the population. */
interface Pooling {
    /** Whether a copy's estimate can be pooled, with this least number seen in any copy. */
    boolean takes(Part part, double seen);

    Estimate pool(List<Part> parts, double seen);

    /** Rubin's rules, on the log of the unseen count, which is nearer to normal than the count is. */
    record ByRubin() implements Pooling {
        /** Separates an abundance that is the number seen from one above it, as a share. */
        private static final double NONE_UNSEEN = 1e-9;

        /** Past this, Student's distribution is the normal. */
        private static final double MOST_DF = 1e7;

        @Override
        public boolean takes(Part part, double seen) {
            return part.abundance()
                    .filter(size -> size.estimate() > seen * (1 + NONE_UNSEEN))
                    .isPresent();
        }

        @Override
        public Estimate pool(List<Part> parts, double seen) {
            List<Estimate> sizes =
                    parts.stream().map(part -> part.abundance().orElseThrow()).toList();
            int copies = sizes.size();
            double[] logs = Vectors.of(copies, i -> Math.log(sizes.get(i).estimate() - seen));
            double within = StatUtils.mean(
                    Vectors.of(copies, i -> Math.log1p(Math.pow(sizes.get(i).stderr() / Math.exp(logs[i]), 2))));
            double between = (1 + 1.0 / copies) * StatUtils.variance(logs);
            double unseen = Math.exp(StatUtils.mean(logs));
            double df = (copies - 1) * Math.pow(1 + within / between, 2);
            return Estimate.of(seen + unseen, unseen * Math.sqrt(Math.expm1(within + between)))
                    .withLimits(
                            level -> {
                                double quantile =
                                        df < MOST_DF ? Distributions.student(level, df) : Distributions.z(level);
                                double factor = Math.exp(quantile * Math.sqrt(within + between));
                                return new Interval(seen + unseen / factor, seen + unseen * factor);
                            },
                            List.of(seen, df));
        }
    }

    /** The mixture of the copies' posteriors, by draws from each in turn. */
    record ByDraws(long seed) implements Pooling {
        private static final int DRAWS = 100_000;

        @Override
        public boolean takes(Part part, double seen) {
            return part.abundance().isPresent();
        }

        @Override
        public Estimate pool(List<Part> parts, double seen) {
            SplittableRandom seeds = new SplittableRandom(seed);
            double[] sums = new double[DRAWS];
            for (int copy = 0; copy < parts.size(); copy++) {
                for (Posterior posterior : parts.get(copy).posteriors()) {
                    Steps.check();
                    double[] own = posterior.sample(DRAWS / parts.size() + 1, seeds.nextLong());
                    for (int draw = copy; draw < DRAWS; draw += parts.size()) {
                        sums[draw] += own[draw / parts.size()];
                    }
                }
            }
            return Posterior.ofDraws(sums);
        }
    }
}
