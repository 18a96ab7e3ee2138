package org.recapture.lists;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EffectsTest {
    @ParameterizedTest
    @CsvSource({"2, 5", "3, 12", "4, 27", "5, 58"})
    void theTreeHasEachChoiceOfACovariatesTermsOnce(int lists, long choices) {
        ModelSpace space = new ModelSpace(1, Set.of(), new Effects(lists, new int[] {1, 3}));

        assertThat(space.count(space.presence(space.root), 0, Long.MAX_VALUE)).isEqualTo(choices * choices);
        assertThat(space.size(Long.MAX_VALUE).models().longValue()).isEqualTo(choices * choices);
    }

    @Test
    void aShiftWithAllButOneListIsTheModelWithEachList() {
        Effects effects = new Effects(3, new int[] {2});
        ModelSpace space = new ModelSpace(1, Set.of(), effects);

        int[] terms = space.inOrder(Arrays.copyOf(effects.terms(), 3));

        assertThat(Arrays.stream(terms).filter(effects::has).map(effects::listOf))
                .containsExactly(1, 2, 3);
        assertThat(space.width(terms)).isEqualTo(3 + 3 * 2);
    }
}
