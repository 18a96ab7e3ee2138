package org.recapture.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.recapture.data.Covariate;
import org.recapture.data.Histories;
import org.recapture.data.Units;

class VariablesTest {
    private static final Units UNITS = Histories.of(
                    List.of("10", "01", "11"),
                    Covariate.numeric("Age", 3, 15, 70),
                    Covariate.numeric("log(dose)", 1, 2, 2))
            .units();

    @Test
    void aCommaInBracketsSplitsNoList() {
        assertThat(Variables.split("sex, cut(age, 15, 30),zone")).containsExactly("sex", "cut(age, 15, 30)", "zone");
    }

    @Test
    void aFunctionTakesTheColumnsOwnSpelling() {
        assertThat(Variables.of("cut(age,15)", UNITS)).hasToString("cut(Age, 15)");
        assertThat(Variables.values("cut(age,15)", UNITS).label(1)).isEqualTo("15 and over");
    }

    @Test
    void aColumnThatLooksLikeAFunctionIsTheColumn() {
        assertThat(Variables.of("log(dose)", UNITS)).isEqualTo(new Variable.Plain("log(dose)"));
    }

    @Test
    void aFormulaOfSeveralVariablesIsRefused() {
        assertThatThrownBy(() -> Variables.function("cut(age, 15) + sex")).hasMessageContaining("Part them by commas");
    }
}
