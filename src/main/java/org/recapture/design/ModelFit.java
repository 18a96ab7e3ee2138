package org.recapture.design;

import java.util.List;
import org.recapture.Internal;
import org.recapture.stats.GoodnessOfFit;
import org.recapture.stats.Status;

/** What every likelihood fit offers, and so what a likelihood-ratio test can compare. */
public interface ModelFit {
    String name();

    Status status();

    GoodnessOfFit goodnessOfFit();

    /** What a reader of the estimates must know, in plain words. A status other than {@code OK} is explained here. */
    List<String> warnings();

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
