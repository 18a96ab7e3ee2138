package org.recapture.selection;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.design.ModelFit;

/**
 * Fits to the same data, ranked by a criterion. A tie, within 1e-6, goes to the simpler and then the earlier model.
 * Fits that are not estimable stay in the list but have no rank or weight, and so does a closed fit whose heterogeneity
 * term takes the unseen count to 0.
 */
public final class Ranking<F extends ModelFit> {
    private final List<F> fits;
    private final List<F> ranked;
    private final Criterion criterion;
    private final Weights weights;

    private Ranking(List<F> fits, Criterion criterion) {
        this.fits = List.copyOf(fits);
        this.criterion = criterion;
        ranked = Ties.ranked(
                fits.stream().filter(ModelFit::isRankable).toList(),
                fit -> criterion.of(fit.goodnessOfFit()),
                Comparator.comparingInt(ModelFit::columns));
        weights = new Weights(criterion);
        ranked.forEach(fit -> weights.add(fit.goodnessOfFit(), 0, 0));
    }

    /**
     * Ranks the fits.
     *
     * @throws InvalidInputException if the fits are not all to the same cells of the same data
     */
    public static <F extends ModelFit> Ranking<F> of(List<F> fits, Criterion criterion) {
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
    }

    public Criterion criterion() {
        return criterion;
    }

    /** All fits, in the order given. */
    public List<F> fits() {
        return fits;
    }

    /** The estimable fits, the best first. */
    public List<F> ranked() {
        return ranked;
    }

    public Optional<F> best() {
        return ranked.stream().findFirst();
    }

    /** The fits that have no rank, and a lower criterion than the best. */
    @Internal
    public List<F> unrankedAhead() {
        return fits.stream()
                .filter(fit -> !fit.isRankable()
                        && !ranked.isEmpty()
                        && criterion.of(fit.goodnessOfFit()) < weights.least() - Ties.WITHIN)
                .toList();
    }

    /** Empty for a fit that is not estimable, or not in this ranking. */
    public Optional<Support> support(F fit) {
        return ranked.contains(fit) ? Optional.of(weights.support(fit.goodnessOfFit())) : Optional.empty();
    }
}
