package org.recapture.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.recapture.stats.Vectors;

class SubspaceTest {

    /** The null space of rows in which the third column is the sum of the first two. */
    private static Subspace nullSpace() {
        Subspace space = Subspace.whole(4);
        space.cut(new double[] {1, 0, 1, 5});
        space.cut(new double[] {0, 2, 2, 1});
        space.cut(new double[] {1, 1, 2, 0});
        return space;
    }

    @Test
    void cuttingLeavesTheNullSpace() {
        Subspace space = nullSpace();
        double[] direction = space.randomDirection(new Random(1));
        assertThat(space.dimension()).isOne();
        assertThat(Vectors.times(Math.sqrt(3) * Math.signum(direction[0]), direction))
                .containsExactly(new double[] {1, 1, -1, 0}, within(1e-14));
        assertThat(space.dependentColumns()).containsExactly(false, false, true, false);
    }

    @Test
    void aRowInTheSpanOfTheOthersCutsNothingAtAnyScale() {
        Subspace space = nullSpace();
        assertThat(space.moves(new double[] {3e12, 1e12, 4e12, 7e12})).isFalse();
        assertThat(space.cut(new double[] {3e12, 1e12, 4e12, 7e12})).isFalse();
        assertThat(space.moves(new double[] {1e-12, 0, 0, 0})).isTrue();
    }

    @Test
    void holdingAColumnLosesOnlyTheDirectionsThatMoveIt() {
        Subspace space = nullSpace();
        assertThat(space.holding(new boolean[] {true, false, false, false}).dimension())
                .isZero();
        assertThat(space.holding(new boolean[] {false, false, false, true}).dimension())
                .isOne();
        assertThat(space.dimension()).isOne();
    }
}
