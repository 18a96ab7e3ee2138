package org.recapture.design;

import java.util.List;
import java.util.Optional;
import org.recapture.Internal;
import org.recapture.stats.FitTest;
import org.recapture.stats.GoodnessOfFit;
import org.recapture.stats.Status;

/** What every likelihood fit offers, and so what a likelihood-ratio test can compare. */
public interface ModelFit {
    String name();

    Status status();

    GoodnessOfFit goodnessOfFit();

    /** What a reader of the estimates must know, in plain words. A status other than {@code OK} is explained here. */
    List<String> warnings();

    /**
     * The test of whether the model fits; empty if the data allow no sound one.
     *
     * @since 0.2.0
     */
    default Optional<FitTest> fitTest() {
        return Optional.empty();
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
