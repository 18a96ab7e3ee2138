package org.recapture.covariates;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.recapture.Lazy;
import org.recapture.algebra.NoConvergence;
import org.recapture.columns.PatternColumns;
import org.recapture.design.Schema;
import org.recapture.likelihood.Maximum;
import org.recapture.likelihood.Range;
import org.recapture.likelihood.Rescaled;
import org.recapture.likelihood.SizeRefits;
import org.recapture.stats.Derived;
import org.recapture.stats.Roots;
import org.recapture.stats.Sum;
import org.recapture.stats.Vectors;

/**
 * The profile of the abundance with covariates: the empty histories are one cell, which is the empirical likelihood of
 * Liu, Li and Qin (2017). The patterns' shares are maximised out, and leave one equation in a number h.
 */
public final class EmpiricalLikelihood implements SizeRefits {
    private static final double WIDEST = 1e4;

    /** A pattern whose log r has a smaller standard error cannot take the unseen units away from the rest. */
    private static final double UNCERTAIN = 0.5;

    /** How many standard errors another start raises its pattern's log r. */
    private static final double RAISE = 2.5;

    private static final int MOST_OTHER_STARTS = 6;

    /** Starts whose directions have a larger cosine would climb the same peak. */
    private static final double ALIKE = 0.9;

    private final PatternTable table;
    private final double[] origin;
    private final DMatrixRMaj scaling;
    private final List<Range> ranges = new ArrayList<>();
    private final double[] totals;

    /** The size of each column's values. */
    private final double[] sizes;

    private final boolean boundary;
    private final DMatrixRMaj covariance;
    private final Supplier<List<double[]>> otherStarts = new Lazy<>(this::startsForOtherPeaks);

    /** For one thread. */
    public EmpiricalLikelihood(Schema schema, PatternTable table, LogLinearSolution fit) {
        covariance = fit.covariance();
        this.table = table;
        origin = fit.start();
        boundary = fit.isBoundary();
        int[] free = IntStream.range(1, schema.columns())
                .filter(j -> !fit.glm.isAliased(j))
                .toArray();
        scaling = new DMatrixRMaj(origin.length, free.length);
        for (int p = 0; p < free.length; p++) {
            double scale = fit.scales[free[p]] > 0 ? fit.scales[free[p]] / schema.occasions() : 1;
            scaling.set(free[p], p, 1 / scale);
            ranges.add(new Range(
                    schema.terms().get(free[p] - 1).isNonNegative() ? -origin[free[p]] * scale : -WIDEST,
                    WIDEST,
                    false,
                    false));
        }
        totals = table.totals(1);
        sizes = Vectors.of(fit.scales.length, j -> fit.scales[j] > 0 ? fit.scales[j] : 1);
    }

    @Override
    public double[] fitted() {
        return new double[scaling.numCols];
    }

    @Override
    public Refit with(double unseen, double[] start) {
        Held held = new Held(unseen);
        Rescaled likelihood = new Rescaled(at -> held.near(at).likelihoodAt(at), origin, scaling);
        Maximum top = Maximum.near(likelihood, ranges, start);
        if (!top.converged()) {
            throw new NoConvergence();
        }
        double[] coefficients = likelihood.coefficients(top.point());
        double logH = held.near(coefficients).logHAt(coefficients);
        double seen = table.fitted;
        double logUnseen = -Math.log1p(seen / unseen);
        // A climb cannot come back from far along a way to infinity, so at a boundary the next starts where this did.
        return new Refit(
                top.value() + unseen * logUnseen - seen * Math.log(seen + unseen),
                logUnseen - logH,
                boundary ? start : top.point());
    }

    @Override
    public List<double[]> startsFarAbove() {
        return otherStarts.get();
    }

    /** A way to raise one pattern's r that costs the likelihood least, of one standard error's length. */
    private record Rise(double[] gradient, double[] direction, double reach) {}

    /** Each peak gives most of the unseen units to one pattern. These starts favour those that could take the most. */
    private List<double[]> startsForOtherPeaks() {
        List<Rise> chosen = new ArrayList<>();
        for (Rise rise : rises()) {
            boolean isNew = chosen.stream().allMatch(other -> Vectors.dot(other.gradient, rise.direction) < ALIKE);
            if (isNew && chosen.size() < MOST_OTHER_STARTS) {
                chosen.add(rise);
            }
        }
        return chosen.stream()
                .map(rise -> inParameters(Vectors.times(RAISE, rise.direction)))
                .toList();
    }

    private List<Rise> rises() {
        PatternSums sums = table.sums();
        double[] stderrs = Vectors.of(covariance.numCols, column -> Math.sqrt(covariance.get(column, column)));
        List<Rise> rises = new ArrayList<>();
        for (int pattern = 0; pattern < table.counts.length; pattern++) {
            sums.at(pattern, origin, false);
            if (largestStderr(sums.mean, stderrs) <= UNCERTAIN) {
                continue;
            }
            double[] gradient = Vectors.of(covariance.numCols, column -> -sums.mean[column]);
            double[] direction = Derived.times(covariance, gradient);
            double stderr = Math.sqrt(Vectors.dot(gradient, direction));
            if (stderr > UNCERTAIN) {
                rises.add(new Rise(
                        Vectors.times(1 / stderr, gradient),
                        Vectors.times(1 / stderr, direction),
                        RAISE * stderr - sums.logTotal));
            }
        }
        rises.sort(Comparator.comparingDouble(rise -> -rise.reach));
        return rises;
    }

    /** That of a weighted sum whose terms' errors all add up. It is cheap, and rules out every pattern of a large study. */
    private static double largestStderr(double[] weights, double[] stderrs) {
        double sum = 0;
        for (int column = 0; column < stderrs.length; column++) {
            sum += Math.abs(weights[column]) * stderrs[column];
        }
        return sum;
    }

    /** A change in the coefficients as one in the parameters, each of which scales one of them. */
    private double[] inParameters(double[] change) {
        double[] scales = Rescaled.pull(scaling, Vectors.of(change.length, column -> 1));
        double[] pulled = Rescaled.pull(scaling, change);
        return Vectors.of(pulled.length, parameter -> pulled[parameter] / (scales[parameter] * scales[parameter]));
    }

    /** The likelihood with one number unseen. It passes over the patterns only where its last expansion does not reach. */
    private final class Held {
        private final double unseen;
        private @Nullable EmpiricalExpansion last;

        Held(double unseen) {
            this.unseen = unseen;
        }

        EmpiricalExpansion near(double[] coefficients) {
            if (last == null || !last.reaches(coefficients, sizes)) {
                last = expand(coefficients, unseen);
            }
            return last;
        }
    }

    EmpiricalExpansion expand(double[] coefficients, double unseen) {
        PatternColumns columns = table.columns();
        Sweep sweep = table.sweep(coefficients);
        double[] ratios = Vectors.of(table.counts.length, sweep::ratio);
        double logH = solve(ratios, unseen);
        double shortfall = -Math.expm1(logH);
        Sum value = new Sum();
        double[] expected = new double[sweep.mean().length];
        double[] crossMeans = new double[expected.length];
        double curvature = unseen * Math.exp(-2 * logH);
        for (int s = 0; s < ratios.length; s++) {
            sweep.at(s, true);
            double units = table.counts[s];
            double kept = 1 / (1 + shortfall * ratios[s]);
            value.add(-units * (sweep.logTotal() - Math.log(kept)));
            Vectors.addTo(expected, units * kept, sweep.mean());
            sweep.addSecond(units * kept, units * kept * (1 - kept));
            Vectors.addTo(crossMeans, units * ratios[s] * kept * kept, sweep.mean());
            curvature += units * Math.pow(ratios[s] * kept, 2);
        }
        double[] cross = sweep.inColumns(crossMeans);
        double[] lower = sweep.second();
        columns.addOuter(1 / curvature, cross, lower);
        Rescaled.Expansion likelihood = new Rescaled.Expansion(
                Vectors.dot(totals, coefficients) + value.value() - unseen * logH,
                Vectors.plus(totals, -1, sweep.inColumns(expected)),
                columns.mirrored(lower));
        return new EmpiricalExpansion(
                coefficients, likelihood, logH, Vectors.times(Math.exp(-logH) / curvature, cross));
    }

    /** The log of the h at which {@code h sum n r / (1 + (1 - h) r)} is the unseen count. That rises to infinity at 1 + 1 / max r. */
    private double solve(double[] ratios, double unseen) {
        double[] units = table.counts;
        double high = Math.log1p(1 / StatUtils.max(ratios));
        double low = Math.min(0, Math.log(unseen / Vectors.dot(units, ratios))) - 1;
        DoubleUnaryOperator excess = log -> {
            double shortfall = -Math.expm1(log);
            double sum = 0;
            for (int s = 0; s < ratios.length; s++) {
                sum += units[s] * ratios[s] / Math.max(Double.MIN_NORMAL, 1 + shortfall * ratios[s]);
            }
            return 1 - unseen / (Math.exp(log) * sum);
        };
        if (!Double.isFinite(high + low)) {
            return Double.NaN;
        }

        return excess.applyAsDouble(high) <= 0 ? high : Roots.between(excess, low, high, 1e-15);
    }
}
