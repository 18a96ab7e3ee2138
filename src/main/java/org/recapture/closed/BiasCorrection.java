package org.recapture.closed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.jspecify.annotations.Nullable;
import org.recapture.InvalidInputException;
import org.recapture.data.Frequencies;
import org.recapture.data.Summary;
import org.recapture.design.CountCells;
import org.recapture.design.Exclusion;
import org.recapture.design.Heterogeneity;
import org.recapture.design.Schema;
import org.recapture.design.SummaryRows;
import org.recapture.design.Term;
import org.recapture.loglinear.Starts;
import org.recapture.poisson.GlmSolution;
import org.recapture.poisson.Irls;
import org.recapture.poisson.ListedDesign;
import org.recapture.poisson.Observations;
import org.recapture.stats.Derived;
import org.recapture.stats.Estimate;
import org.recapture.stats.Real;
import org.recapture.stats.Roots;
import org.recapture.stats.Vectors;

/** The frequency modifications of Rivest and Levesque (2001), which remove most of the small-sample bias of an abundance. */
record BiasCorrection(int leastOccasions, Function<Specification, Optional<Estimate>> estimate) {

    static BiasCorrection byCounts(@Nullable Heterogeneity heterogeneity) {
        return new BiasCorrection(
                heterogeneity == null ? 2 : 3,
                model -> byCountsEstimate(
                        heterogeneity,
                        model.data().frequencies(),
                        model.schema().occasions()));
    }

    static BiasCorrection chao() {
        return new BiasCorrection(3, model -> chaoEstimate(model.data().frequencies()));
    }

    static BiasCorrection time() {
        return new BiasCorrection(2, model -> timeEstimate(model.data().summary()));
    }

    static BiasCorrection timeAnd(Heterogeneity heterogeneity) {
        return new BiasCorrection(
                3, model -> timeAndHeterogeneity(heterogeneity, model.data().summary(), model.schema()));
    }

    static BiasCorrection removal(int skipped) {
        return new BiasCorrection(
                3 + skipped, model -> removalEstimate(model.data().summary(), skipped));
    }

    Optional<Estimate> apply(Specification model) {
        if (model.schema().occasions() < leastOccasions) {
            throw new InvalidInputException("The bias correction of "
                    + model.design().stem() + " needs at least " + leastOccasions + " occasions, and the fit has "
                    + model.schema().occasions() + ". Use M0 or Mt, or leave the correction out.");
        }
        return estimate.apply(model);
    }

    private static GlmSolution solve(ListedDesign design, double[] counts) {
        return new Irls(new boolean[design.columns()], 1)
                .solve(design, Observations.of(design, counts), new double[design.columns()]);
    }

    private static Optional<Estimate> byCountsEstimate(@Nullable Heterogeneity h, Frequencies data, int fitted) {
        List<Term> terms = new ArrayList<>(List.of(Term.ofCaptures("k", k -> k)));
        double[] shift = {-0.5, 1};

        if (h != null) {
            terms.addAll(h.terms("", 1, fitted));
            double c = (h.valueAt(2) - 2 * h.valueAt(1)) / (h.valueAt(3) - 2 * h.valueAt(2) + h.valueAt(1));
            shift = new double[] {-(1 + c) / 2, 1 + c, (1 - c) / 2};
        }
        CountCells cells = new CountCells(data, new Schema(fitted, terms, Exclusion.NONE));
        return fromIntercept(solve(cells.design(), shifted(cells.counts(), shift)), terms.size() + 1, data.captured());
    }

    private static double[] shifted(double[] counts, double... shift) {
        return Vectors.of(counts.length, i -> Math.max(0, counts[i] + (i < shift.length ? shift[i] : 0)));
    }

    private static Optional<Estimate> fromIntercept(GlmSolution glm, int columns, double seen) {
        double[] emptyRow = Vectors.unit(columns, 0);
        return InterceptFit.abundance(seen, glm, emptyRow, glm.linearPredictor(emptyRow));
    }

    private static Optional<Estimate> chaoEstimate(Frequencies data) {
        double share = data.isUnbounded() ? 1 : 1 - 1.0 / data.occasions();
        double f1 = data.units(1);
        double f2 = data.units(2);
        double pairs = Math.max(0, f1 * (f1 - 1));
        double unseen = share * pairs / (2 * (f2 + 1));
        double variance = unseen
                + share
                        * share
                        * pairs
                        * (f1 * f1 + 4 * f1 * f2 + 3 * f1 - 6 * f2 - 6)
                        / (4 * (f2 + 1) * (f2 + 1) * (f2 + 2));
        return Optional.of(Estimate.ofAbundance(data.captured() + unseen, Math.sqrt(variance), data.captured()));
    }

    private static Optional<Estimate> timeEstimate(Summary data) {
        int t = data.occasions();
        double seen = data.captured();
        double[] caught = data.captures();
        if (t == 2) {
            Estimate chapman = Chapman.estimate(caught[0], caught[1], caught[0] + caught[1] - seen);
            return Optional.of(Estimate.ofAbundance(chapman.estimate(), chapman.stderr(), seen));
        }
        double[] m = Vectors.of(t, j -> caught[j] + (t + 2) / (2.0 * t));
        double d = seen + t / 2.0;
        double size = Roots.above(
                x -> Arrays.stream(m).map(count -> Math.log1p(-count / x)).sum() - Math.log1p(-d / x), d * (1 + 1e-15));
        if (Double.isNaN(size)) {
            return Optional.of(Estimate.ofAbundance(seen, 0, seen));
        }
        double precision = 1 / (size - d)
                + (t - 1) / size
                - Arrays.stream(m).map(count -> 1 / (size - count)).sum();
        return Optional.of(Estimate.ofAbundance(size - t / 2.0, Math.sqrt(1 / precision), seen));
    }

    /** The additions to all cells with k captures are not negative, so they can go straight into the margins. */
    private static Optional<Estimate> timeAndHeterogeneity(Heterogeneity heterogeneity, Summary data, Schema schema) {
        double t = data.occasions();
        double[] perCell =
                switch (heterogeneity.kind()) {
                    case CHAO -> new double[] {(t - 2) / (2 * t), 2 / (t * (t - 1))};
                    case DARROCH -> new double[] {(t - 3) / (2 * t), 4 / (t * (t - 1))};
                    default -> new double[] {(2 * t - 5) / (4 * t), 3 / (t * (t - 1)), 3 / (2 * t * (t - 1) * (t - 2))};
                };
        double[] frequencies = data.captureFrequencies();
        double[] captures = data.captures();
        for (int k = 1; k <= perCell.length; k++) {
            double added = perCell[k - 1] * CombinatoricsUtils.binomialCoefficientDouble(data.occasions(), k);
            frequencies[k - 1] += added;
            for (int j = 0; j < captures.length; j++) {
                captures[j] += added * k / t;
            }
        }
        return fromIntercept(
                schema.engine(1)
                        .solve(
                                schema.design(),
                                SummaryRows.observations(schema, frequencies, captures),
                                Starts.of(schema, data)),
                schema.columns(),
                data.captured());
    }

    /** Regresses the first captures on their occasion, after setting the first {@code skipped} aside. */
    private static Optional<Estimate> removalEstimate(Summary data, int skipped) {
        double[] first = data.firstCaptures();
        double[] counts = shifted(Arrays.copyOfRange(first, skipped, first.length), 2, -1, -1);
        ListedDesign design = ListedDesign.ofRows(counts.length, 2, i -> new double[] {1, i});
        Derived fit = solve(design, counts)
                .derive(b -> new Real[] {b[0].exp().over(b[1].exp().complement()), b[1].exp()});
        if (!(fit.value(1) < 1 - BehaviourFit.LEAST_CAPTURE)) {
            return Optional.empty();
        }
        double size = fit.value(0) + (skipped == 1 ? first[0] : 0);
        return Optional.of(Estimate.ofAbundance(
                Math.max(size, data.captured()),
                Math.sqrt(Math.max(0, fit.variance(0) - fit.value(0))),
                data.captured()));
    }
}
