package org.recapture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.recapture.data.Origin;

class MessageTest {
    private static final Message ADVICE = Message.of("Use ", Setting.COUNT.with("size"), " or ", Setting.NO_COUNT, ".");

    private static String spelled(Message message) {
        return message.spell((setting, values) -> setting.name() + values);
    }

    @Test
    void javaSpellsASettingAsItsCall() {
        assertThat(ADVICE).hasToString("Use withCount(\"size\") or withoutCount().");
        assertThat(Message.of(Setting.KEEP)).hasToString("Histories.keep(...)");
        assertThat(Setting.COLUMNS.withEach(List.of("a", "b"))).hasToString("withColumns(\"a\", \"b\")");
        assertThat(Setting.PERIODS.with(5, 5)).hasToString("RobustDesign.withPeriods(5, 5)");
    }

    @Test
    void aFrontSpellsTheSettingsAndLeavesTheTextAlone() {
        assertThat(spelled(Message.of("withId(...): ", ADVICE)))
                .isEqualTo("withId(...): Use COUNT[size] or NO_COUNT[].");
    }

    @Test
    void aRefusalKeepsItsSettings() {
        InvalidInputException refusal = new InvalidInputException(ADVICE).between("a.csv: ", " [read]");
        assertThat(refusal).hasMessage("a.csv: " + ADVICE + " [read]");
        assertThat(spelled(refusal.message())).isEqualTo("a.csv: Use COUNT[size] or NO_COUNT[]. [read]");
    }

    @Test
    void warningsAreStringsThatKeepTheirSettings() {
        Warnings warnings = Warnings.of(ADVICE, ADVICE).plus(List.of("Few.")).distinct();
        List<String> carried = new Origin("Read.", warnings.prefixed("M0: ")).warnings();
        assertThat(carried).isEqualTo(List.of("M0: " + ADVICE, "M0: Few."));
        assertThat(Warnings.copyOf(carried).messages())
                .map(MessageTest::spelled)
                .containsExactly("M0: Use COUNT[size] or NO_COUNT[].", "M0: Few.");
    }

    @Test
    void aNullIsRefusedByName() {
        assertThatThrownBy(() -> Require.nonNull(null, "data"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("'data' is null");
        assertThatThrownBy(() -> Require.noNulls(Arrays.asList("a", null), "names"))
                .hasMessageContaining("'names' holds a null");
    }
}
