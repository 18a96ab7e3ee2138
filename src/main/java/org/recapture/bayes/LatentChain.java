package org.recapture.bayes;

import java.util.Arrays;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.recapture.selection.Monitor;
import org.recapture.stats.Distributions;
import org.recapture.stats.Vectors;

/** One chain of the latent class sampler: swaps of neighbouring classes, a Hamiltonian move, and a draw of the size. */
final class LatentChain {
    static final int WARM_UP = 500;

    private static final int MOST_STEPS = 2000;
    private static final double ACCEPTANCE = 0.8;
    private static final int REPORT_EVERY = 50;

    /** Past this mean a Poisson count is drawn as a normal one. The library's own stop at the largest int. */
    private static final double LARGE_MEAN = 1e7;

    private final LatentDensity density;
    private final RandomGenerator random;
    private final Monitor monitor;
    private final GammaDistribution gamma;
    private final double[] gradient;
    private double[] position;
    private double stepSize;
    private double[] sizes = new double[0];
    private int iterations;

    LatentChain(LatentDensity density, RandomGenerator random, Monitor monitor) {
        this.density = density;
        this.random = random;
        this.monitor = monitor;
        gamma = new GammaDistribution(random, density.seenUnits, 1);
        gradient = new double[density.size()];
        position = Vectors.of(
                gradient.length,
                i -> i < density.lists * density.classes
                        ? Distributions.logit(uniform())
                        : Math.log(-Math.log(uniform())));
        stepSize = 1 / Math.sqrt(density.seenUnits);
    }

    private double uniform() {
        return Math.max(Double.MIN_NORMAL, random.nextDouble());
    }

    /** Goes on until it has this many draws, and returns them all. */
    double[] drawUpTo(int draws) {
        sizes = Arrays.copyOf(sizes, draws);
        while (iterations < WARM_UP + draws) {
            for (int k = density.classes - 2; k >= 0; k--) {
                trySwap(k);
            }
            double acceptance = move();
            if (++iterations <= WARM_UP) {
                stepSize *= Math.exp((acceptance - ACCEPTANCE) / Math.sqrt(iterations + 10.0));
            } else {
                sizes[iterations - WARM_UP - 1] = density.seenUnits + poisson(gamma.sample() * density.ratio);
            }
            if (iterations % REPORT_EVERY == 0) {
                monitor.advance(REPORT_EVERY);
            }
        }
        return sizes;
    }

    private double poisson(double mean) {
        return !(mean > 0)
                ? 0
                : mean > LARGE_MEAN
                        ? Math.rint(mean + Math.sqrt(mean) * random.nextGaussian())
                        : new PoissonDistribution(
                                        random,
                                        mean,
                                        PoissonDistribution.DEFAULT_EPSILON,
                                        PoissonDistribution.DEFAULT_MAX_ITERATIONS)
                                .sample();
    }

    /** Proposes that a class and the next change places. Shares are logs, relative to the stick left before both, since a u can be huge. */
    private void trySwap(int k) {
        int sticks = density.lists * density.classes;
        boolean last = k == density.classes - 2;
        double u = Math.exp(position[sticks + k]);
        double next = last ? Double.POSITIVE_INFINITY : Math.exp(position[sticks + k + 1]);
        double first = Math.log(-Math.expm1(-u));
        double second = Math.log(-Math.expm1(-next)) - u;
        double newRest = Distributions.logSum(first, -u - next);
        double newU = Distributions.logSum(0, second - newRest);
        double logRatio = -u - newRest;
        if (last) {
            double others = 0.25
                    + Arrays.stream(position, sticks, sticks + k).map(Math::exp).sum();
            logRatio -= (density.classes - 0.75) * Math.log((others + newU) / (others + u));
        }
        if (Math.log(uniform()) < logRatio && newU > 0) {
            position[sticks + k] = Math.log(newU);
            if (!last) {
                position[sticks + k + 1] = Math.log(Distributions.logSum(0, first + u + next));
            }
            for (int at = k; at < sticks; at += density.classes) {
                double kept = position[at];
                position[at] = position[at + 1];
                position[at + 1] = kept;
            }
        }
    }

    /** Returns the probability with which the move was accepted. The density is left with the ratio of the position reached. */
    private double move() {
        double[] momenta = Vectors.of(position.length, i -> random.nextGaussian());
        double step = stepSize * (0.5 + random.nextDouble());
        int steps = (int) Math.min(MOST_STEPS, Math.ceil(4 * uniform() / stepSize));
        double before = density.at(position, gradient, true) - Vectors.dot(momenta, momenta) / 2;
        double ratio = density.ratio;
        double[] trial = position.clone();
        double value = Double.NaN;
        Vectors.addTo(momenta, step / 2, gradient);
        for (int i = 1; i <= steps && Double.isFinite(momenta[0]); i++) {
            Vectors.addTo(trial, step, momenta);
            value = density.at(trial, gradient, i == steps);
            Vectors.addTo(momenta, i == steps ? step / 2 : step, gradient);
        }
        double change = value - Vectors.dot(momenta, momenta) / 2 - before;
        double acceptance = Double.isFinite(change) ? Math.min(1, Math.exp(change)) : 0;
        if (random.nextDouble() < acceptance) {
            position = trial;
        } else {
            density.ratio = ratio;
        }
        return acceptance;
    }
}
