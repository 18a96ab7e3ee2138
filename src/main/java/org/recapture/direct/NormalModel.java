package org.recapture.direct;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.recapture.data.CaptureData;
import org.recapture.data.Frequencies;
import org.recapture.data.History;
import org.recapture.design.Heterogeneity;
import org.recapture.design.Schema;
import org.recapture.design.Term;
import org.recapture.likelihood.Range;
import org.recapture.likelihood.Surface;
import org.recapture.poisson.Design;
import org.recapture.poisson.Moments;
import org.recapture.stats.Coefficient;
import org.recapture.stats.Interval;
import org.recapture.stats.Real;
import org.recapture.stats.Vectors;

/**
 * A log-linear model with a normal random effect on the logit of capture (Rivest 2011). It adds
 * {@code psi(k) = log(E[exp(k s Z) C(sZ)] / E[C(sZ)])} to log mu, where {@code 1/C(a)} sums {@code exp(x'b + k a)} over
 * all histories. The parameters are the model's coefficients and s.
 *
 * <p>The expectations are sums over an even grid. Its error falls exponentially with the spacing, and unlike a
 * Gauss-Hermite rule's, its points do not thin out where a large s needs them.
 */
public final class NormalModel implements DirectModel {
    private static final double REACH = 9;
    private static final double COARSEST = 0.5;
    private static final double FINEST = 1 / 64.0;
    private static final double LARGEST_SIGMA = 20;

    /** The search reaches a sigma of 0 only to about this. */
    private static final double NO_SIGMA = 1e-3;

    /** About the standard error of sigma, as the first stride of its profile. */
    private static final double SIGMA_STRIDE = 0.15;

    /** This multiple of the units seen stands for infinity. */
    private static final double LARGEST_UNSEEN = 1e6;

    private final CaptureData data;
    private final Schema schema;
    private final double spacing;
    private final double[] nodes;
    private final double[] frequencies;
    private final double[] totals;

    /** The place of s, after the coefficients. */
    private final int sigma;

    private final double offsetTotal;
    private final double[] emptyRow;
    private final double emptyOffset;

    /** The schema with k as one more column, whose coefficient is a unit's shift. */
    private final Schema shifted;

    private final Design cells;

    public NormalModel(CaptureData data, Schema schema) {
        this(data, schema, COARSEST);
    }

    private NormalModel(CaptureData data, Schema schema, double spacing) {
        this.data = data;
        this.schema = schema;
        this.spacing = spacing;
        sigma = schema.columns();
        nodes = Vectors.of((int) (2 * REACH / spacing) + 1, i -> i * spacing - REACH);
        Frequencies counts = data.frequencies();
        frequencies = Vectors.of(schema.occasions() + 1, k -> k == 0 ? 0 : counts.units(k));
        totals = Vectors.of(schema.columns(), schema.observations(data)::total);
        offsetTotal = schema.offsetTotal(data).orElse(0);
        emptyOffset = schema.offset(History.empty(schema.occasions()));
        emptyRow = schema.row(History.empty(schema.occasions()));
        shifted = schema.plus(List.of(schema.captureCount(data)));
        cells = shifted.design(data);
    }

    @Override
    public boolean isApproximate() {
        return true;
    }

    @Override
    public Optional<DirectModel> finer() {
        return spacing > FINEST ? Optional.of(new NormalModel(data, schema, spacing / 2)) : Optional.empty();
    }

    @Override
    public List<String> names() {
        return Stream.concat(schema.names().stream(), Stream.of("sigma")).toList();
    }

    @Override
    public Range range(int parameter) {
        // The likelihood is even in sigma, which lets the search pass through 0.
        return parameter == sigma
                ? new Range(-LARGEST_SIGMA, LARGEST_SIGMA, true, true)
                : parameter == 0
                        ? new Range(-Range.FAR, Math.log(LARGEST_UNSEEN * data.captured()), true, true)
                        : schema.terms().get(parameter - 1).isNonNegative() ? Range.AT_LEAST_ZERO : Range.ANY;
    }

    @Override
    public double units() {
        return totals[0];
    }

    @Override
    public Sums sums(Real[] parameters) {
        Real[] logOdds = logOdds(parameters);
        Real[] weights = logWeights(logOdds);
        Real logNever = Real.logSum(weights);
        Real logSeen = Real.logSum(Real.array(nodes.length, node -> weights[node].plus(logOdds[node])));
        Real sum = Real.dot(totals, parameters).plus(offsetTotal);
        for (int k = 1; k < frequencies.length; k++) {
            if (frequencies[k] > 0) {
                sum = sum.plus(logMoment(parameters, weights, k).minus(logNever).times(frequencies[k]));
            }
        }
        return new Sums(sum, logUnseen(parameters).plus(logSeen).minus(logNever), logUnseen(parameters));
    }

    private Real logUnseen(Real[] parameters) {
        return Real.dot(emptyRow, parameters).plus(emptyOffset);
    }

    /** At each node, the log odds that a unit is seen. */
    private Real[] logOdds(Real[] parameters) {
        Real logUnseen = logUnseen(parameters);
        return Real.array(nodes.length, node -> {
            Real[] coefficients = parameters.clone();
            coefficients[sigma] = parameters[sigma].times(nodes[node]);
            Moments sums = cells.firstMoments(Real.values(coefficients));
            return Real.computed(sums.logTotal(), coefficients, sums.mean()).minus(logUnseen);
        });
    }

    /** The log of each node's weight times C there. */
    private Real[] logWeights(Real[] logOdds) {
        double logScale = Math.log(spacing / Math.sqrt(2 * Math.PI));
        return Real.array(
                nodes.length, node -> logOdds[node].softplus().negate().plus(logScale - nodes[node] * nodes[node] / 2));
    }

    private Real logMoment(Real[] parameters, Real[] logWeights, int captures) {
        return Real.logSum(Real.array(
                nodes.length, node -> logWeights[node].plus(parameters[sigma].times(captures * nodes[node]))));
    }

    @Override
    public List<double[]> starts(double[] simpler) {
        return Stream.of(0.3, 1.2)
                .map(spread -> {
                    double[] start = Arrays.copyOf(simpler, sigma + 1);
                    start[0] = Math.max(0, simpler[0]) + spread;
                    start[sigma] = spread;
                    return start;
                })
                .toList();
    }

    @Override
    public Real size(Real[] parameters) {
        return logUnseen(parameters).exp().plus(data.captured());
    }

    @Override
    public double addedVariance(double size) {
        return size - data.captured();
    }

    @Override
    public boolean canEstimate() {
        return schema.occasions() >= 3 && data.frequencies().mostCaptures() >= 2;
    }

    @Override
    public Real[] reported(Real[] parameters) {
        Real[] reported = parameters.clone();
        if (parameters[sigma].value() < 0) {
            reported[sigma] = parameters[sigma].negate();
        }
        return reported;
    }

    @Override
    public boolean isHeld(int parameter, double[] point) {
        return parameter == sigma && Math.abs(point[sigma]) < NO_SIGMA;
    }

    @Override
    public List<String> remarks(double[] point) {
        return isHeld(sigma, point)
                ? List.of("No heterogeneity shows: sigma is 0, so the estimate is that of the model without it.")
                : List.of();
    }

    @Override
    public Interval profile(Surface surface, Coefficient coefficient, int parameter, double level) {
        if (parameter != sigma) {
            return DirectModel.super.profile(surface, coefficient, parameter, level);
        }
        Range positive = new Range(0, LARGEST_SIGMA, false, true);
        return coefficient.estimate().isEmpty()
                ? Interval.NONE
                : surface.limitsHolding(sigma, Math.abs(surface.top()[sigma]), SIGMA_STRIDE, positive, level);
    }

    /** The slope in sigma is always 0 at 0. */
    @Override
    public double[] restart(double[] parameters) {
        double[] start = parameters.clone();
        start[sigma] = Math.max(Math.abs(start[sigma]), 0.2);
        return start;
    }

    @Override
    public ToDoubleFunction<History> fitted(double[] at) {
        Real[] parameters = Real.constants(at);
        Real[] weights = logWeights(logOdds(parameters));
        double[] moments = Vectors.of(
                frequencies.length, k -> logMoment(parameters, weights, k).value());
        return history -> Math.exp(schema.logMean(history, at) + moments[history.captures()] - moments[0]);
    }

    @Override
    public double[] firstCaptures(double[] at) {
        Real[] weights = logWeights(logOdds(Real.constants(at)));
        double logNever = Real.logSum(weights).value();
        UnaryOperator<double[]> firstCaptures = shifted.firstCaptures();
        double[] first = new double[schema.occasions()];
        for (int node = 0; node < nodes.length; node++) {
            double[] coefficients = at.clone();
            coefficients[0] += weights[node].value() - logNever;
            coefficients[sigma] *= nodes[node];
            Vectors.addTo(first, 1, firstCaptures.apply(coefficients));
        }
        return first;
    }

    @Override
    public List<Schema> containedSchemas() {
        return List.of(schema);
    }

    @Override
    public Schema enclosingSchema() {
        return schema.plus(Heterogeneity.chao().terms("", 1, schema.occasions()).stream()
                .map(Term::unbounded)
                .toList());
    }
}
