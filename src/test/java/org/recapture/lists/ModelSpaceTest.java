package org.recapture.lists;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelSpaceTest {

    @ParameterizedTest
    @CsvSource({"4,1,1", "4,2,64", "4,3,113", "5,2,1024", "5,3,6212", "5,4,6893"})
    void itCountsTheHierarchicalModels(int lists, int maxOrder, long models) {
        assertThat(new ModelSpace(lists, maxOrder, Set.of()).size(10_000))
                .isEqualTo(new ModelSpace.Size(BigInteger.valueOf(models), true));
    }

    @Test
    void pastTheLimitItGivesALowerBound() {
        assertThat(new ModelSpace(7, 3, Set.of()).size(1000))
                .isEqualTo(new ModelSpace.Size(BigInteger.TWO.pow(35), false));
    }

    @Test
    void forcedTermsAreInTheRoot() {
        ModelSpace space = new ModelSpace(3, 2, Set.of(5));
        assertThat(space.root).containsExactly(1, 2, 4, 5);
        assertThat(space.inOrder(new int[] {6, 5, 4, 3, 2, 1})).containsExactly(1, 2, 4, 5, 3, 6);
        assertThat(space.commonAncestor(new int[] {1, 2, 4, 5, 6})).containsExactly(1, 2, 4, 5);
        assertThat(space.commonAncestor(new int[] {1, 2, 4, 5, 3})).containsExactly(1, 2, 4, 5, 3);
    }
}
