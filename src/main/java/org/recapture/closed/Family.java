package org.recapture.closed;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.recapture.design.Heterogeneity;
import org.recapture.design.ModelFit;
import org.recapture.design.Schema;
import org.recapture.design.Term;
import org.recapture.formula.Formula;
import org.recapture.stats.Derived;
import org.recapture.stats.Estimate;

/**
 * A kind of closed model: its name, its terms and its estimator. The defaults suit a log-linear model whose unseen
 * count is the fitted count of the empty history. To add one, write its class and list it in {@link ClosedNames}.
 */
interface Family {
    /** The name for these occasions; with none, the name as it was written. */
    String name(List<String> occasionNames);

    default String name(List<String> occasionNames, Heterogeneity heterogeneity) {
        return name(occasionNames) + " " + heterogeneity.name();
    }

    List<Term> terms(List<String> occasionNames);

    /** The terms for counts-only data, if the family has any. */
    default Optional<List<Term>> countTerms() {
        return Optional.empty();
    }

    /** Whether its terms call a user's function, whose values could change from one fit to the next. */
    default boolean isLive() {
        return false;
    }

    /** Whether its estimator needs its own coefficients, and so allows no heterogeneity or added terms. */
    default boolean hasOwnEstimator() {
        return false;
    }

    default boolean isLogLinear() {
        return true;
    }

    /** The fewest occasions at which it earns a row in the standard table. */
    default int leastOccasions() {
        return 2;
    }

    default ClosedFit fit(Specification model) {
        return new InterceptFit(model);
    }

    default Optional<BiasCorrection> correction(@Nullable Heterogeneity heterogeneity) {
        return Optional.empty();
    }

    /** Each occasion's capture probability, from the logistic function of each coefficient. */
    default List<Optional<Estimate>> probabilities(Derived logistic, int occasions) {
        return List.of();
    }

    /** The same under heterogeneity, averaged over the units not yet caught. */
    default List<Optional<Estimate>> meanProbabilities(ClosedFit fit, double abundance) {
        return List.of();
    }

    /** The new units expected on further occasions; none unless the model implies a distribution of capture probabilities. */
    default double[] forecast(Specification model, double[] coefficients, double abundance) {
        return new double[0];
    }

    /** Warnings about the model as the user wrote it. */
    default List<String> remarks(Specification model) {
        return List.of();
    }

    /** Whether interactions can take up heterogeneity, so that a negative coefficient does not mean that there is none. */
    default boolean hasInteractions() {
        return false;
    }

    /** The family as it is with covariates; empty if it takes none. */
    default Optional<Family> withCovariates() {
        return hasOwnEstimator() ? Optional.empty() : Optional.of(this);
    }

    /** The formula that it was written as, if any. */
    default Optional<Formula> formula() {
        return Optional.empty();
    }

    /** Whether all occasions are alike. */
    default boolean isConstant() {
        return false;
    }

    /** What a model made from its matrix alone would lack; empty if nothing. */
    default Optional<String> lostWithMatrix() {
        return hasOwnEstimator()
                ? Optional.of("its estimator, which sums the series of first captures")
                : Optional.empty();
    }

    /** Whether it has a bounded parameter beside its columns. */
    default boolean hasOwnBound() {
        return false;
    }

    /** The columns that a model of this family must span to contain another; empty if it cannot. */
    default Optional<Schema> columnsToContain(ModelFit other) {
        return other.schema();
    }
}
