package org.recapture.design;

import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Reportable;
import org.recapture.Require;
import org.recapture.stats.Coefficient;
import org.recapture.stats.FitTest;
import org.recapture.stats.GoodnessOfFit;
import org.recapture.stats.Interval;
import org.recapture.stats.Residual;
import org.recapture.stats.Status;

/** What every likelihood fit offers: closed, open or a plain regression. Ranking, averaging and tests work on it, and it prints as its table. */
public interface ModelFit extends Reportable {
    /** The model, with any option that tells it from its variants, as in {@code Mh Chao (unconstrained)}. */
    String name();

    /** How the fit ended, and so whether it has estimates. Check it before using them. */
    Status status();

    /** The log-likelihood, the deviance and the information criteria, with the number of parameters that they count. */
    GoodnessOfFit goodnessOfFit();

    /** What a reader of the estimates must know, in plain words. A status other than {@code OK} is explained here. */
    List<String> warnings();

    /**
     * The coefficients, the intercept first if there is one.
     *
     * @since 0.2.0
     */
    default List<Coefficient> coefficients() {
        return List.of();
    }

    /**
     * The coefficient with a name.
     *
     * @throws InvalidInputException if there is none
     * @since 0.2.0
     */
    default Coefficient coefficient(String name) {
        Require.nonNull(name, "name");
        List<Coefficient> all = coefficients();
        return all.get(
                Coefficient.indexOf(name, all.stream().map(Coefficient::name).toList()));
    }

    /**
     * The covariance of the {@link #coefficients} that have an estimate.
     *
     * @since 0.2.0
     */
    default DMatrixRMaj covariance() {
        return new DMatrixRMaj(0, 0);
    }

    /**
     * The profile-likelihood limits of a coefficient, within its bounds. One that the data do not set is infinite, and
     * an aliased or undetermined coefficient has none.
     *
     * @since 0.2.0
     */
    default Interval profileInterval(String coefficient, double level) {
        Require.nonNull(coefficient, "coefficient");
        return Interval.NONE;
    }

    /**
     * Each cell's observed and fitted count.
     *
     * @since 0.2.0
     */
    default List<Residual> residuals() {
        return List.of();
    }

    /**
     * The test of whether the model fits; empty if the data allow no sound one.
     *
     * @since 0.2.0
     */
    default Optional<FitTest> fitTest() {
        return Optional.empty();
    }

    /** Those of the warnings that say where the model fitted is not what its name seems to say. */
    @Internal
    default List<String> formulaWarnings() {
        return List.of();
    }

    /** The name without its options. */
    @Internal
    default String stem() {
        return name();
    }

    /** Whether the fit estimates what its model is for, and so can be ranked and averaged. */
    @Internal
    default boolean isRankable() {
        return status().isEstimable() && Double.isFinite(goodnessOfFit().kernel());
    }

    /** The model's size as written, with the coefficients that end on a bound or are confounded. It breaks ties. */
    @Internal
    default int columns() {
        return goodnessOfFit().parameters();
    }

    /** The model's columns over the histories, if it is log-linear in them. */
    @Internal
    default Optional<Schema> schema() {
        return Optional.empty();
    }

    /** A value that is equal for two fits exactly when their likelihoods can be compared. */
    @Internal
    Object fittedCells();

    /** Whether the model of another fit to the same cells is a special case of this one's. */
    @Internal
    boolean contains(ModelFit other);

    /** Whether bounds on the parameters make a likelihood ratio against this fit only roughly chi-square. */
    @Internal
    boolean hasBounds();
}
