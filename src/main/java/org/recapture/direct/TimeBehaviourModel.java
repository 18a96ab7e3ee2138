package org.recapture.direct;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recapture.data.History;
import org.recapture.data.Summary;
import org.recapture.design.Schema;
import org.recapture.design.Term;
import org.recapture.likelihood.Judge;
import org.recapture.likelihood.Range;
import org.recapture.stats.Derived;
import org.recapture.stats.Distributions;
import org.recapture.stats.Estimate;
import org.recapture.stats.Real;
import org.recapture.stats.Vectors;

/**
 * Mtb: a unit is first caught with p[j] and recaught with {@code logit c[j] = logit p[j] + d}, and {@code mu = N Pr(w)}.
 * The parameters are log N, each logit p, and d.
 */
public final class TimeBehaviourModel implements DirectModel {
    private final Schema time;
    private final List<Term> behaviour;
    private final double seen;
    private final double[] first;
    private final double[] caught;

    /** From the columns of Mt and of Mb, which are its special cases. */
    public TimeBehaviourModel(Summary data, Schema time, List<Term> behaviour) {
        this.behaviour = behaviour;
        this.time = time;
        seen = data.captured();
        first = data.firstCaptures();
        caught = data.captures();
    }

    @Override
    public List<String> names() {
        return Stream.of(List.of("logN"), time.names().subList(1, time.columns()), List.of("d"))
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public double units() {
        return seen;
    }

    @Override
    public Sums sums(Real[] parameters) {
        Real sum = parameters[0].times(seen);
        Real logNever = Real.constant(0);
        double marked = 0;
        for (int j = 0; j < first.length; j++) {
            Real logit = parameters[j + 1];
            Real again = logit.plus(parameters[first.length + 1]);
            sum = sum.plus(logit.times(first[j]))
                    .minus(logit.softplus().times(seen - marked))
                    .plus(again.times(caught[j] - first[j]))
                    .minus(again.softplus().times(marked));
            logNever = logNever.minus(logit.softplus());
            marked += first[j];
        }
        return new Sums(sum, parameters[0].plus(logNever.expm1().negate().log()), parameters[0].plus(logNever));
    }

    @Override
    public List<double[]> starts(double[] simpler) {
        // Mt's fit, and a population half as large again that is harder to catch at first.
        return Stream.of(1.0, 1.5)
                .map(factor -> {
                    double size = factor * (seen + Math.min(10 * seen, Math.exp(simpler[0])) + 1);
                    return Vectors.of(
                            first.length + 2,
                            j -> j == 0
                                    ? Math.log(size)
                                    : j > first.length
                                            ? Math.log(factor)
                                            : Distributions.logit((caught[j - 1] + 0.5) / size));
                })
                .toList();
    }

    @Override
    public Range range(int parameter) {
        return Range.ANY;
    }

    @Override
    public Real size(Real[] parameters) {
        return parameters[0].exp();
    }

    @Override
    public double addedVariance(double size) {
        return -size;
    }

    @Override
    public ToDoubleFunction<History> fitted(double[] at) {
        return history -> {
            double logMean = at[0];
            for (int j = 1; j <= first.length; j++) {
                double logit = at[j] + (j > history.first() ? at[first.length + 1] : 0);
                logMean -= Distributions.logSum(0, history.caught(j) ? -logit : logit);
            }
            return Math.exp(logMean);
        };
    }

    @Override
    public double[] firstCaptures(double[] at) {
        double[] fitted = new double[first.length];
        double waiting = Math.exp(at[0]);
        for (int j = 0; j < fitted.length; j++) {
            fitted[j] = waiting * Distributions.logistic(at[j + 1]);
            waiting -= fitted[j];
        }
        return fitted;
    }

    @Override
    public List<Optional<Estimate>> probabilities(Judge fit, int earlierCaptures) {
        Derived derived = fit.derive(parameters -> IntStream.range(0, first.length)
                .mapToObj(j -> parameters[j + 1]
                        .plus(parameters[first.length + 1].times(earlierCaptures))
                        .logistic())
                .toArray(Real[]::new));
        return IntStream.range(0, first.length)
                .mapToObj(j -> j < earlierCaptures ? Optional.<Estimate>empty() : derived.probability(j))
                .toList();
    }

    @Override
    public List<Schema> containedSchemas() {
        return List.of(time, time.withTerms(behaviour));
    }

    @Override
    public Schema enclosingSchema() {
        return time.plus(IntStream.range(2, first.length)
                .mapToObj(j -> Term.firstAfter("first" + j, j))
                .toList());
    }
}
