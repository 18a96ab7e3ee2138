package org.recapture.lists;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.recapture.closed.ClosedModel;
import org.recapture.closed.Subgroup;
import org.recapture.design.Heterogeneity;
import org.recapture.design.Hierarchy;
import org.recapture.stats.GoodnessOfFit;
import org.recapture.stats.Status;

/** A fitted hierarchical model in a search, from which its larger neighbours are fitted. */
public interface Candidate {
    /** The model with one more term, all of whose subsets it already has. */
    Candidate plus(int term);

    /** The model's terms, without the intercept: bit masks of lists, and any {@link Effects}. */
    int[] terms();

    Status status();

    /** Whether this model is unestimable, and with it every model that contains it. */
    default boolean rulesOutLarger() {
        return status() == Status.UNESTIMABLE;
    }

    /** Whether its heterogeneity term takes the unseen count to 0, which is no estimate. */
    boolean isCollapsed();

    GoodnessOfFit goodnessOfFit();

    double abundance();

    double variance();

    /** The abundance of each subgroup that the search was asked for, if it has covariates. */
    default List<Subgroup> subgroups() {
        return List.of();
    }

    /** The closed model with these terms. */
    static ClosedModel model(int[] terms, int lists, @Nullable Heterogeneity heterogeneity) {
        ClosedModel model = ClosedModel.parse(Hierarchy.name(ListTable.sets(terms), lists));
        return heterogeneity == null ? model : model.withHeterogeneity(heterogeneity);
    }
}
