package org.recapture.open;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.recapture.likelihood.Confounding;
import org.recapture.likelihood.Maximum;
import org.recapture.likelihood.Range;
import org.recapture.stats.Coefficient;
import org.recapture.stats.Derived;
import org.recapture.stats.Distributions;
import org.recapture.stats.Interval;
import org.recapture.stats.Real;
import org.recapture.stats.Vectors;

/** The superpopulation model's parameters on their usual links: logits of survival and capture, log ratios of entry, and {@code log(N - n)}. */
final class PopanCoefficients {
    private final List<String> names = new ArrayList<>();
    private final List<BiFunction<Real[], PopanValues[], Real>> natural = new ArrayList<>();
    private final List<Link> links = new ArrayList<>();
    private final PopanLikelihood likelihood;
    private final Maximum fit;
    private final boolean[] identifiable;
    private final Derived values;

    private enum Link {
        LOGIT,
        LOG,
        IDENTITY
    }

    PopanCoefficients(List<String> groups, PopanLikelihood likelihood, Maximum fit, Confounding confounding) {
        this.likelihood = likelihood;
        this.fit = fit;
        for (int group = 0; group < groups.size(); group++) {
            int index = group;
            String label = groups.size() > 1 ? " " + groups.get(group) : "";
            add("survival", likelihood.survival, 0, group, label, (one, i) -> one.rate()[i]);
            add("capture", likelihood.capture, 0, group, label, (one, i) -> one.capture()[i]);
            add("entry", likelihood.entry, 1, group, label, (one, i) -> one.entry()[i].over(one.entry()[0]));
            names.add("unseen" + label);
            natural.add((parameters, all) ->
                    all[index].size().plus(-likelihood.groups.get(index).seen()));
            links.add(Link.LOG);
        }
        identifiable = confounding.identifiable(
                parameters -> natural(parameters, group -> PopanValues.free(likelihood, parameters, group)));
        values = fit.derive(this::natural);
    }

    private void add(
            String kind,
            PopanLikelihood.Block block,
            int from,
            int group,
            String label,
            BiFunction<PopanValues, Integer, Real> value) {
        LinearBlock formula = block.formula();
        for (int i = formula == null ? from : 0; i < block.width() && group < block.copies(); i++) {
            int time = i;
            if (formula != null) {
                names.add(kind + " " + formula.design.columns.get(i).name());
                natural.add((parameters, all) -> formula.coefficient(parameters, time));
                links.add(Link.IDENTITY);
                continue;
            }
            names.add(kind + (block.width() > from + 1 ? "[" + (i + 1) + "]" : "") + (block.copies() > 1 ? label : ""));
            natural.add((parameters, all) -> value.apply(all[group], time));
            links.add(from == 0 ? Link.LOGIT : Link.LOG);
        }
    }

    private Real[] natural(Real[] parameters) {
        return natural(parameters, group -> PopanValues.fitted(likelihood, parameters, group));
    }

    private Real[] natural(Real[] parameters, IntFunction<PopanValues> ofGroup) {
        PopanValues[] groups =
                IntStream.range(0, likelihood.groups.size()).mapToObj(ofGroup).toArray(PopanValues[]::new);
        return Real.array(names.size(), j -> natural.get(j).apply(parameters, groups));
    }

    private double link(int j, double value) {
        return switch (links.get(j)) {
            case LOGIT -> Distributions.logit(value);
            case LOG -> Math.log(value);
            case IDENTITY -> value;
        };
    }

    /** The link's derivative. */
    private double slope(int j) {
        return links.get(j) == Link.IDENTITY
                ? 1
                : 1 / (values.value(j) * (links.get(j) == Link.LOGIT ? 1 - values.value(j) : 1));
    }

    List<Coefficient> all() {
        return IntStream.range(0, names.size())
                .mapToObj(j -> Coefficient.of(
                        names.get(j),
                        identifiable[j] ? link(j, values.value(j)) : Double.NaN,
                        values.variance(j) * slope(j) * slope(j)))
                .toList();
    }

    DMatrixRMaj covariance() {
        DMatrixRMaj covariance =
                values.covariance(IntStream.range(0, names.size()).toArray());
        double[] slopes = Vectors.of(names.size(), j -> Double.isFinite(slope(j)) ? slope(j) : 0);
        CommonOps_DDRM.multRows(slopes, covariance);
        CommonOps_DDRM.multCols(covariance, slopes);
        return covariance;
    }

    /** The likelihood has N at its likeliest value, so N itself has no profile here. */
    Interval profile(String name, double level) {
        int j = Coefficient.indexOf(name, names);
        if (!identifiable[j] || !values.isKnown(j) || name.startsWith("unseen")) {
            return Interval.NONE;
        }
        if (links.get(j) == Link.IDENTITY) {
            return fit.surface()
                    .limits(
                            all().get(j),
                            parameters -> natural(parameters)[j],
                            values.stderr(j),
                            Double.NEGATIVE_INFINITY,
                            level);
        }
        Range range = links.get(j) == Link.LOGIT
                ? new Range(0, 1, false, false)
                : new Range(0, 100 * (1 + values.value(j)), false, true);
        Interval limits = fit.surface()
                .limits(
                        parameters -> natural(parameters)[j],
                        values.stderr(j) > 0 ? values.stderr(j) : 0.05,
                        range,
                        level);
        return new Interval(link(j, limits.lower()), link(j, limits.upper()));
    }
}
