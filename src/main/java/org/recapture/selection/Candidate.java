package org.recapture.selection;

import org.recapture.stats.GoodnessOfFit;
import org.recapture.stats.Status;

/** A fitted hierarchical model in a search, from which its larger neighbours are fitted. */
interface Candidate {
    /** The model with one more term, all of whose subsets it already has. */
    Candidate plus(int term);

    /** The model's terms as bit masks, without the intercept. */
    int[] terms();

    /** A model that contains an unestimable one is unestimable too. */
    Status status();

    /** Whether its heterogeneity term takes the unseen count to 0, which is no estimate. */
    boolean isCollapsed();

    GoodnessOfFit goodnessOfFit();

    double abundance();

    double variance();
}
