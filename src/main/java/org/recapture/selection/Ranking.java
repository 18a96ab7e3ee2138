package org.recapture.selection;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Reportable;
import org.recapture.Reports;
import org.recapture.Require;
import org.recapture.design.ModelFit;
import org.recapture.search.Ties;
import org.recapture.search.Weights;
import org.recapture.stats.Estimate;

/**
 * Fits to the same data, ranked by a criterion. A tie, within 1e-6, goes to the simpler and then the earlier model.
 * Fits that are not estimable stay in the list but have no rank or weight, and so does a closed fit whose heterogeneity
 * term takes the unseen count to 0.
 */
public final class Ranking<F extends ModelFit> implements Reportable {
    /** An average over models that hold less of the weight than this would describe the wrong models. */
    private static final double LEAST_WEIGHT = 0.5;

    private final List<F> fits;
    private final List<F> ranked;
    private final InformationCriterion criterion;
    private final Weights weights;

    private Ranking(List<F> fits, InformationCriterion criterion) {
        this.fits = List.copyOf(fits);
        this.criterion = criterion;
        ranked = Ties.ranked(
                fits.stream()
                        .filter(fit -> fit.isRankable() && Double.isFinite(criterion.of(fit.goodnessOfFit())))
                        .toList(),
                fit -> criterion.of(fit.goodnessOfFit()),
                Comparator.comparingInt(ModelFit::columns));
        weights = new Weights(criterion::of);
        ranked.forEach(fit -> weights.add(fit.goodnessOfFit(), 0, 0));
    }

    /**
     * Ranks the fits.
     *
     * @throws InvalidInputException if the fits are not all to the same cells of the same data
     */
    public static <F extends ModelFit> Ranking<F> of(List<F> fits, Criterion criterion) {
        return of(fits, (InformationCriterion) criterion);
    }

    /**
     * The same by any criterion, AICc too.
     *
     * @since 0.2.0
     */
    public static <F extends ModelFit> Ranking<F> of(List<F> fits, InformationCriterion criterion) {
        Require.noNulls(fits, "fits");
        Require.nonNull(criterion, "criterion");
        if (fits.isEmpty()) {
            throw new InvalidInputException("There are no models to rank. Give at least one.");
        }
        fits.forEach(fit -> requireSameCells(fits.get(0), fit));
        return new Ranking<>(fits, criterion);
    }

    static void requireSameCells(ModelFit one, ModelFit other) {
        if (!one.fittedCells().equals(other.fittedCells())) {
            throw new InvalidInputException("The likelihoods of " + one.name() + " and " + other.name()
                    + " cannot be compared. Fit both to the same data, with the same histories left out.");
        }
        if (one.goodnessOfFit().chat() != other.goodnessOfFit().chat()) {
            throw new InvalidInputException(one.name() + " and " + other.name()
                    + " allow for different overdispersion. Give both the same c-hat.");
        }
    }

    /** AIC for a ranking by AICc; see {@link #informationCriterion}. */
    public Criterion criterion() {
        return Criterion.plain(criterion);
    }

    /**
     * What the fits are ranked by.
     *
     * @since 0.2.0
     */
    public InformationCriterion informationCriterion() {
        return criterion;
    }

    /** The lowest value of a criterion among the ranked fits, up to its constant. */
    @Internal
    public double least(InformationCriterion by) {
        return Criterion.least(by, weights);
    }

    /** All fits, in the order given. */
    public List<F> fits() {
        return fits;
    }

    /** The estimable fits, the best first. */
    public List<F> ranked() {
        return ranked;
    }

    /** The fit with the lowest criterion; empty if none can be ranked. */
    public Optional<F> best() {
        return ranked.stream().findFirst();
    }

    /** The fits that have no rank, and a lower criterion than the best. */
    @Internal
    public List<F> unrankedAhead() {
        return fits.stream()
                .filter(fit -> !fit.isRankable()
                        && !ranked.isEmpty()
                        && criterion.of(fit.goodnessOfFit()) < least(criterion) - Ties.WITHIN)
                .toList();
    }

    /** Empty for a fit that is not estimable, or not in this ranking. */
    public Optional<Support> support(F fit) {
        Require.nonNull(fit, "fit");
        return ranked.contains(fit) ? Optional.of(Support.of(fit.goodnessOfFit(), weights)) : Optional.empty();
    }

    /**
     * The weighted mean of any estimate, such as {@code fit -> fit.survival(2)}. Its variance is
     * {@code sum weight (Var + (estimate - mean)^2)} (Burnham and Anderson 2002), and its limits have the shape of the
     * fits' own. It is over the ranked fits that have the estimate, and is empty if they hold under half of the weight.
     *
     * @since 0.2.0
     */
    public Optional<Estimate> average(Function<? super F, Optional<Estimate>> estimate) {
        Require.nonNull(estimate, "estimate");
        Weights sums = new Weights(criterion::of);
        double weight = 0;
        Estimate example = null;
        for (F fit : ranked) {
            Optional<Estimate> found = estimate.apply(fit);
            if (found.isPresent()) {
                sums.add(
                        fit.goodnessOfFit(),
                        found.get().estimate(),
                        Math.pow(found.get().stderr(), 2));
                weight += weights.weight(fit.goodnessOfFit());
                example = example == null ? found.get() : example;
            }
        }
        return example == null || weight < LEAST_WEIGHT ? Optional.empty() : sums.averaged(example);
    }

    /** The report as plain text. */
    @Override
    public String toString() {
        return Reports.of(this).toString();
    }
}
