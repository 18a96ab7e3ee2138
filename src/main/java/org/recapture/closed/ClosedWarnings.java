package org.recapture.closed;

import java.util.List;
import org.recapture.Words;

/** The warnings that the closed fits share. */
final class ClosedWarnings {
    static final String NO_CONVERGENCE = "The fit did not converge, so it has no estimate.";
    static final String NO_RECAPTURES =
            "No estimate: no unit was caught twice, so the data set no upper bound on the population.";
    static final String COLLAPSED =
            "No estimate of size: the heterogeneity term runs off and takes the unseen count to 0, as it does when no unit was caught three times. The figure is just the number seen, and the model is not ranked.";
    static final String NOTHING_UNSEEN =
            "The unseen count goes to 0, so the estimate is just the number seen. This comes from the edge of the model and is no evidence that none was missed";

    private ClosedWarnings() {}

    static String aliased(List<String> columns) {
        return "Left out, because they depend on earlier columns: " + Words.list(columns) + ".";
    }
}
