package org.recapture.lists;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.recapture.closed.ClosedFit;
import org.recapture.closed.Subgroup;
import org.recapture.stats.GoodnessOfFit;
import org.recapture.stats.Status;

/**
 * A candidate fitted by the general engine, for Chao's bounded terms and for covariates.
 *
 * @param isHereditary of an unestimable model's terms: whether every model that contains it is unestimable too
 */
public record GeneralCandidate(
        int[] terms, Function<int[], ClosedFit> fitting, Predicate<int[]> isHereditary, ClosedFit fit)
        implements Candidate {
    public static GeneralCandidate of(int[] terms, Function<int[], ClosedFit> fitting) {
        return new GeneralCandidate(terms, fitting, any -> true, fitting.apply(terms));
    }

    /**
     * The same model, for a search that does not follow the tree but must agree with it. With bounded terms a model can
     * have an unseen count of 0 though one inside it is unestimable. A walk down the tree counts it as unestimable
     * exactly if that one is its ancestor, and so will this.
     *
     * @param plain the counts, with no heterogeneity
     */
    public GeneralCandidate judgedByAncestorsIn(ModelSpace space, ListTable plain) {
        return new GeneralCandidate(
                terms,
                larger -> fitOrUnestimableAncestor(space, space.inOrder(larger)),
                larger -> FastCandidate.of(plain, space.effects.others(larger)).status() == Status.UNESTIMABLE
                        || fitting.apply(space.commonAncestor(larger)).status() == Status.UNESTIMABLE,
                fit);
    }

    /** The same model, where gaps are estimated. A larger model shares the units in another way, and can so be estimable though this one is not. */
    public GeneralCandidate judgedAlone() {
        return new GeneralCandidate(terms, fitting, any -> false, fit);
    }

    private ClosedFit fitOrUnestimableAncestor(ModelSpace space, int[] ordered) {
        ClosedFit own = fitting.apply(ordered);
        if (own.abundance()
                .filter(size -> size.estimate() == own.data().captured())
                .isEmpty()) {
            return own;
        }
        for (int length = space.root.length; length < ordered.length; length++) {
            ClosedFit ancestor = fitting.apply(Arrays.copyOf(ordered, length));
            if (ancestor.status() == Status.UNESTIMABLE) {
                return ancestor;
            }
        }
        return own;
    }

    @Override
    public Candidate plus(int term) {
        int[] more = IntStream.concat(Arrays.stream(terms), IntStream.of(term)).toArray();
        return new GeneralCandidate(more, fitting, isHereditary, fitting.apply(more));
    }

    @Override
    public boolean rulesOutLarger() {
        return status() == Status.UNESTIMABLE && isHereditary.test(terms);
    }

    @Override
    public Status status() {
        return fit.status();
    }

    @Override
    public GoodnessOfFit goodnessOfFit() {
        return fit.goodnessOfFit();
    }

    @Override
    public double abundance() {
        return fit.abundance().orElseThrow().estimate();
    }

    @Override
    public double variance() {
        return Math.pow(fit.abundance().orElseThrow().stderr(), 2);
    }

    @Override
    public boolean isCollapsed() {
        return fit.isCollapsed();
    }

    @Override
    public List<Subgroup> subgroups() {
        return fit.subgroups();
    }
}
