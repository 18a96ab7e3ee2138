package org.recapture.popan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.recapture.likelihood.Range;
import org.recapture.likelihood.Surface;
import org.recapture.rates.Peaks;
import org.recapture.stats.Coefficient;
import org.recapture.stats.Derived;
import org.recapture.stats.Distributions;
import org.recapture.stats.Interval;
import org.recapture.stats.Real;
import org.recapture.stats.Vectors;

/** The superpopulation model's parameters on their usual links: logits of survival and capture, log ratios of entry, and {@code log(N - n)}. */
public final class PopanCoefficients {
    /** The first stride of the profile of a value that has no error, since it is on its bound. */
    private static final double STRIDE = 0.05;

    /** A ratio of entries that can be this many times its estimate has no upper limit. */
    private static final double UNBOUNDED = 100;

    private final PopanSolution solution;
    private final List<Definition> definitions = new ArrayList<>();
    private final boolean[] identifiable;
    private final Derived values;

    private enum Link {
        LOGIT,
        LOG,
        IDENTITY;

        double of(double value) {
            return switch (this) {
                case LOGIT -> Distributions.logit(value);
                case LOG -> Math.log(value);
                case IDENTITY -> value;
            };
        }

        double slope(double value) {
            return switch (this) {
                case LOGIT -> 1 / (value * (1 - value));
                case LOG -> 1 / value;
                case IDENTITY -> 1;
            };
        }
    }

    /** A coefficient is the link of a value that follows from the groups' values or from the parameters. */
    private record Definition(
            String name, Link link, BiFunction<List<PopanValues>, Real[], Real> value, boolean hasProfile) {}

    public PopanCoefficients(List<String> groups, PopanSolution solution) {
        this.solution = solution;
        PopanLikelihood likelihood = solution.likelihood;
        for (int group = 0; group < groups.size(); group++) {
            int own = group;
            String label = groups.size() > 1 ? " " + groups.get(group) : "";
            define("survival", likelihood.survival, Link.LOGIT, group, label, (one, i) -> one.rate()[i]);
            define("capture", likelihood.capture, Link.LOGIT, group, label, (one, i) -> one.capture()[i]);
            define("entry", likelihood.entry, Link.LOG, group, label, (one, i) -> one.entry()[i].over(one.entry()[0]));
            // The likelihood has N at its likeliest value, so N itself has no profile here.
            double seen = likelihood.groups.get(group).seen();
            definitions.add(new Definition(
                    "unseen" + label,
                    Link.LOG,
                    (all, parameters) -> all.get(own).size().plus(-seen),
                    false));
        }
        identifiable = solution.identifiable(this::evaluate);
        values = solution.derive(this::evaluate);
    }

    private void define(
            String rate,
            Block block,
            Link link,
            int group,
            String label,
            BiFunction<PopanValues, Integer, Real> value) {
        if (block instanceof FormulaBlock formula && group == 0) {
            List<String> columns = formula.basis.names();
            for (int column = 0; column < columns.size(); column++) {
                double[] weights = formula.coefficient(column, solution.likelihood.size());
                definitions.add(new Definition(
                        rate + " " + columns.get(column),
                        Link.IDENTITY,
                        (all, parameters) -> Real.dot(weights, parameters),
                        true));
            }
        } else if (block instanceof WordBlock word && group < word.copies()) {
            // The first occasion's entry is what the others are compared with.
            int from = link == Link.LOG ? 1 : 0;
            IntStream.range(from, word.width()).forEach(i -> {
                String name =
                        rate + (word.width() > from + 1 ? "[" + (i + 1) + "]" : "") + (word.copies() > 1 ? label : "");
                definitions.add(new Definition(name, link, (all, parameters) -> value.apply(all.get(group), i), true));
            });
        }
    }

    private Real[] evaluate(IntFunction<PopanValues> ofGroup, Real[] parameters) {
        List<PopanValues> groups = IntStream.range(0, solution.likelihood.groups.size())
                .mapToObj(ofGroup)
                .toList();
        return definitions.stream()
                .map(definition -> definition.value.apply(groups, parameters))
                .toArray(Real[]::new);
    }

    private double slope(int j) {
        return definitions.get(j).link.slope(values.value(j));
    }

    private Coefficient coefficient(int j) {
        double limit = identifiable[j] ? definitions.get(j).link.of(values.value(j)) : Double.NaN;
        return Coefficient.of(definitions.get(j).name, limit, values.variance(j) * slope(j) * slope(j));
    }

    public List<Coefficient> all() {
        return IntStream.range(0, definitions.size())
                .mapToObj(this::coefficient)
                .toList();
    }

    public DMatrixRMaj covariance() {
        DMatrixRMaj covariance =
                values.covariance(IntStream.range(0, definitions.size()).toArray());
        double[] slopes = Vectors.of(definitions.size(), j -> Double.isFinite(slope(j)) ? slope(j) : 0);
        CommonOps_DDRM.multRows(slopes, covariance);
        CommonOps_DDRM.multCols(covariance, slopes);
        return covariance;
    }

    public Interval profile(String name, double level) {
        int j = Coefficient.indexOf(
                name, definitions.stream().map(Definition::name).toList());
        Link link = definitions.get(j).link;
        if (!identifiable[j] || !values.isKnown(j) || !definitions.get(j).hasProfile) {
            return Interval.NONE;
        }
        Surface surface = Peaks.surface(solution.likelihood, solution.maximum);
        Function<Real[], Real> value = parameters -> solution.at(parameters, this::evaluate)[j];
        if (link == Link.IDENTITY) {
            double[] weights = value.apply(Real.variables(surface.top())).gradient(surface.top().length);
            return surface.limits(coefficient(j), weights, Double.NEGATIVE_INFINITY, level);
        }
        Range range = link == Link.LOGIT
                ? new Range(0, 1, false, false)
                : new Range(0, UNBOUNDED * (1 + values.value(j)), false, true);
        Interval limits = surface.limits(value, values.stderr(j) > 0 ? values.stderr(j) : STRIDE, range, level);
        return new Interval(link.of(limits.lower()), link.of(limits.upper()));
    }
}
