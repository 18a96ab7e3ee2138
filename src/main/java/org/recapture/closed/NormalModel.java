package org.recapture.closed;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.recapture.data.CaptureData;
import org.recapture.data.Frequencies;
import org.recapture.data.History;
import org.recapture.design.CountCells;
import org.recapture.design.Schema;
import org.recapture.glm.DirectFit;
import org.recapture.stats.Distributions;
import org.recapture.stats.Estimate;
import org.recapture.stats.Real;
import org.recapture.stats.Vectors;

/**
 * Mh Normal and Mth Normal (Rivest 2011): M0 or Mt with {@code psi(k) = log(E[exp(k s Z) C(sZ)] / E[C(sZ)])} added to
 * log mu, where {@code 1/C(a)} sums {@code exp(x'b + k a)} over all histories. That sum is a product over the occasions,
 * so no history is listed. The parameters are g, the b's and s.
 */
final class NormalModel implements DirectModel {
    static final int POINTS = 20;

    private final CaptureData data;
    private final Schema schema;
    private final Distributions.Quadrature rule;
    private final double[] frequencies;
    private final double[] totals;

    /** The offset of each number of captures, for counts-only data. */
    private final double @Nullable [] offsets;

    NormalModel(CaptureData data, Schema schema, int points) {
        this.data = data;
        this.schema = schema;
        rule = Distributions.normalQuadrature(points);
        Frequencies counts = data.frequencies();
        frequencies = Vectors.of(schema.occasions() + 1, k -> k == 0 ? 0 : counts.units(k));
        totals = Vectors.of(schema.columns(), schema.observations(data)::total);
        offsets = data instanceof Frequencies
                ? Vectors.of(frequencies.length, new CountCells(counts, schema)::offset)
                : null;
    }

    @Override
    public List<String> names() {
        return Stream.concat(schema.names().stream(), Stream.of("sigma")).toList();
    }

    @Override
    public Real logLikelihood(Real[] parameters) {
        Real[] weights = logWeights(parameters);
        Real logNever = logMoment(parameters, weights, 0);
        Real sum = parameters[0]
                .minus(logNever)
                .exp()
                .times(logNever.exp().complement())
                .negate();
        for (int j = 0; j < totals.length; j++) {
            sum = sum.plus(parameters[j].times(totals[j]));
        }
        for (int k = 1; k < frequencies.length; k++) {
            if (frequencies[k] > 0) {
                sum = sum.plus(logMoment(parameters, weights, k).minus(logNever).times(frequencies[k]));
            }
        }
        return sum;
    }

    /** The log of each node's weight times C there. */
    private Real[] logWeights(Real[] parameters) {
        Real[] weights = new Real[rule.nodes().length];
        for (int node = 0; node < weights.length; node++) {
            Real shift = parameters[totals.length].times(rule.nodes()[node]);
            Real logSum = Real.constant(0);
            if (offsets != null) {
                Real logit = parameters[1].plus(shift);
                for (int k = 1; k < offsets.length; k++) {
                    logSum = logSum.logSum(logit.times(k).plus(offsets[k]));
                }
            } else {
                for (int j = 1; j < totals.length; j++) {
                    logSum = logSum.plus(
                            parameters[j].plus(shift).softplus().times(schema.occasions() / (totals.length - 1.0)));
                }
            }
            weights[node] = logSum.negate().plus(Math.log(rule.weights()[node]));
        }
        return weights;
    }

    private Real logMoment(Real[] parameters, Real[] logWeights, int captures) {
        Real sum = Real.constant(Double.NEGATIVE_INFINITY);
        for (int node = 0; node < logWeights.length; node++) {
            sum = sum.logSum(logWeights[node].plus(parameters[totals.length].times(captures * rule.nodes()[node])));
        }
        return sum;
    }

    @Override
    public List<double[]> starts(double[] simpler) {
        return Stream.of(0.3, 1.2)
                .map(sigma -> Vectors.of(
                        simpler.length + 1,
                        j -> j == simpler.length
                                ? sigma
                                : j == 0 ? Math.max(0, simpler[0]) + sigma : simpler[j] - sigma * sigma / 2))
                .toList();
    }

    @Override
    public Estimate abundance(double unseen, double variance) {
        return Estimate.ofAbundance(data.captured() + unseen, Math.sqrt(unseen + variance), data.captured());
    }

    @Override
    public double fitted(double[] at, History history) {
        Real[] parameters = Real.constants(at);
        Real[] weights = logWeights(parameters);
        return Math.exp(Vectors.dot(schema.row(history), at)
                + logMoment(parameters, weights, history.captures()).value()
                - logMoment(parameters, weights, 0).value());
    }

    @Override
    public double[] firstCaptures(double[] at) {
        Real[] parameters = Real.constants(at);
        double size = Math.exp(
                at[0] - logMoment(parameters, logWeights(parameters), 0).value());
        double[] first = new double[schema.occasions()];
        for (int node = 0; node < rule.nodes().length; node++) {
            double waiting = size * rule.weights()[node];
            for (int j = 0; j < first.length; j++) {
                double caught = waiting
                        * Distributions.logistic(
                                at[Math.min(j + 1, totals.length - 1)] + at[totals.length] * rule.nodes()[node]);
                first[j] += caught;
                waiting -= caught;
            }
        }
        return first;
    }

    @Override
    public List<Optional<Estimate>> captureProbabilities(DirectFit fit, double abundance) {
        if (totals.length > 2) {
            return FirstCaptureFit.probabilities(firstCaptures(fit.parameters()), abundance);
        }
        Frequencies counts = data.frequencies();
        return counts.isUnbounded()
                ? List.of()
                : Collections.nCopies(
                        counts.occasions(),
                        Optional.of(Estimate.of(counts.sum(k -> k) / (counts.occasions() * abundance))));
    }

    @Override
    public List<Optional<Estimate>> recaptureProbabilities(DirectFit fit) {
        return List.of();
    }

    @Override
    public List<Schema> containedSchemas() {
        return List.of(schema);
    }
}
