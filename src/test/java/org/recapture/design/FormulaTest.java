package org.recapture.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.recapture.InvalidInputException;
import org.recapture.Samples;
import org.recapture.closed.ClosedModel;
import org.recapture.formula.Formula;

class FormulaTest {
    private static final List<String> NAMES = List.of("police", "Red Cross", "church", "ngo");

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "~ .|[1,2,3,4]",
                "~ (c1+c2+c3)^2 + c1:c4|[12,13,14,23]",
                "~ .^2 - c1:c2|[13,14,23,24,34]",
                "~ c1*c2*c3 + ngo|[123,4]",
                "~ 1 + POLICE * `Red Cross`|[12]",
                "~ c1 + c2:(c3 + c4)|[23,24,1]"
            })
    void followsR(String formula, String name) {
        assertThat(Hierarchy.name(sets(formula, NAMES), 4)).isEqualTo(name);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "~ c1 +|at its end",
                "~ (c1|expected )",
                "~ c1 c2|character 6",
                "~ . - 1|intercept",
                "~ polise|Did you mean 'police'",
                "~ .^x|whole number",
                "~ c9|no occasion"
            })
    void saysWhatIsWrong(String formula, String message) {
        assertThatThrownBy(() -> sets(formula, NAMES))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void refusesWhatPassesALimit() {
        List<String> many = IntStream.rangeClosed(1, 100).mapToObj(j -> "c" + j).toList();
        assertThatThrownBy(() -> sets("~ .^50", many)).hasMessageContaining("1600 terms");
        assertThatThrownBy(() -> sets("~" + "(".repeat(9000), many)).hasMessageContaining("nested");
        assertThatThrownBy(() -> sets("~" + "c1+".repeat(9000), many)).hasMessageContaining("limit is 20000");
        assertThatThrownBy(() -> Hierarchy.parse(String.join(":", many), many)).hasMessageContaining("1600 terms");
    }

    @Test
    void tenListsOrMoreNeedColons() {
        List<String> names = IntStream.rangeClosed(1, 12).mapToObj(j -> "c" + j).toList();
        assertThat(Hierarchy.name(Hierarchy.parseModel("[12,1:2,3:11]", names), 12))
                .isEqualTo("[1:2,3:11,12]");
        assertThatThrownBy(() -> Hierarchy.parseModel("[12,3,4]", names)).hasMessageContaining("ambiguous");
    }

    @Property(seed = "5", tries = 1000)
    void aMutatedModelFitsOrIsAnInputError(@ForAll long seed) {
        Random random = new Random(seed);
        StringBuilder text =
                new StringBuilder(List.of("~ (c1+c2+c3)^2 + c1:c4 - `c2`*.", "[12,3:4] Gamma3.5", "Mth Poisson1.5")
                        .get(random.nextInt(3)));
        String alphabet = "~+-:*^().`[],c01249 \u00e9";
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(text.length());
            text.replace(
                    at,
                    at + random.nextInt(2),
                    random.nextBoolean() ? "" : String.valueOf(alphabet.charAt(random.nextInt(alphabet.length()))));
        }
        try {
            assertThat(ClosedModel.parse(text.toString())
                            .fit(Samples.histories("1000:9 0100:7 0010:8 0001:5 1100:3 0110:2 1011:1 0101:2"))
                            .name())
                    .isNotBlank();
        } catch (InvalidInputException refused) {
            assertThat(refused.getMessage()).isNotBlank();
        }
    }

    private static List<BitSet> sets(String formula, List<String> names) {
        return Interactions.sets(Formula.parse(formula, "~ ."), names);
    }
}
