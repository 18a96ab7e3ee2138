package org.recapture.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.recapture.lists.Candidate;
import org.recapture.lists.Ceiling;
import org.recapture.lists.FastCandidate;
import org.recapture.lists.ListTable;
import org.recapture.lists.ModelSpace;
import org.recapture.stats.GoodnessOfFit;
import org.recapture.stats.Status;
import org.recapture.stats.Vectors;

class ProofTest {

    /** A candidate whose fit fails if it has the pair of the first two lists. */
    private record Failing(Candidate fitted) implements Candidate {
        @Override
        public Candidate plus(int term) {
            return new Failing(fitted.plus(term));
        }

        @Override
        public int[] terms() {
            return fitted.terms();
        }

        @Override
        public Status status() {
            return Arrays.stream(terms()).anyMatch(term -> term == 3) ? Status.FAILED : fitted.status();
        }

        @Override
        public boolean isCollapsed() {
            return false;
        }

        @Override
        public GoodnessOfFit goodnessOfFit() {
            return fitted.goodnessOfFit();
        }

        @Override
        public double abundance() {
            return fitted.abundance();
        }

        @Override
        public double variance() {
            return fitted.variance();
        }
    }

    private static PrunedSearch.Proof proof(UnaryOperator<Candidate> wrapping, long budget) {
        ListTable table = new ListTable(3, new double[] {0, 60, 45, 30, 80, 22, 14, 9}, null, 1);
        ModelSpace space = new ModelSpace(3, 2, Set.of());
        Branching.Bounds bounds = new Branching.Bounds(
                Ceiling.of(table), Vectors.of(7, terms -> 2 * (terms + 1)), 1, table.saturatedKernel());
        Candidate root = wrapping.apply(FastCandidate.of(table, space.root));
        return new PrunedSearch(space, root, bounds, 10, new Tally(GoodnessOfFit::relativeAic, 10))
                .run(budget, steps -> {}, false, new PrunedSearch.Leads(Optional::empty, List::of))
                .proof();
    }

    @Test
    void aProofNeedsEnoughFitsAndNoneThatFailed() {
        assertThat(proof(model -> model, 100)).isEqualTo(PrunedSearch.Proof.COMPLETE);
        assertThat(proof(model -> model, 1)).isEqualTo(PrunedSearch.Proof.OUT_OF_FITS);
        assertThat(proof(Failing::new, 100)).isEqualTo(PrunedSearch.Proof.FAILED_FITS);
    }
}
