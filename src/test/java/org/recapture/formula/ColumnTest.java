package org.recapture.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.data.Covariate;

class ColumnTest {
    private static final Map<String, Covariate> COLUMNS = Map.of(
            "w", Covariate.numeric("w", 1, 2, 4),
            "gappy", Covariate.numeric("gappy", 3, Double.NaN, 0),
            "sex", Covariate.categorical("sex", "M", "F", "M"));

    private static List<Column<Coding>> columns(String variable) {
        return Column.of(Formula.parse(variable, "").variables().get(0), COLUMNS::get);
    }

    /** Each column's name and values. */
    private static String written(String variable) {
        return columns(variable).stream()
                .map(column -> column.name() + " "
                        + Arrays.stream(column.value().values(COLUMNS::get))
                                .mapToObj(Words::number)
                                .toList())
                .collect(Collectors.joining(" and "));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '#',
            value = {
                "I(-w^2 + 2^-1);[-0.5, -3.5, -15.5]",
                "I(2^w^2 / 2 / 2);[0.5, 4, 16384]",
                "I(8 - w - 1 * 2);[5, 4, 2]",
                "I(sqrt(abs(-w * w)) + min(w, 2) - max(w, 2));[0, 2, 2]",
                "I(log(exp(w)));[1, 2, 4]",
                "I(w >= 2);[0, 1, 1]",
                "I(w > 2 | w <= 1);[1, 0, 1]",
                "I(w < 2 | w == 2 & w != 2);[1, 0, 0]",
                "I(!w == 2);[1, 0, 1]",
                "I(w != 2);[1, 0, 1]",
                "I(w > 1 & w < 4);[0, 1, 0]",
                "I(sex == \"F\");[0, 1, 0]",
                "I(w * ('F' != sex));[1, 0, 4]"
            })
    void arithmeticFollowsR(String variable, String values) {
        assertThat(written(variable)).isEqualTo(variable + " " + values);
    }

    @Test
    void aCutPutsABreakInTheLevelAboveAndDropsEmptyLevels() {
        assertThat(written("cut(w, 2, 3, 3.5)"))
                .isEqualTo("w[under 2] [1, 0, 0] and w[2 to under 3] [0, 1, 0] and w[3.5 and over] [0, 0, 1]");
        assertThat(columns("cut(w, 2, 3, 3.5)")).map(Column::isReference).containsExactly(true, false, false);
    }

    @Test
    void aGapStaysAGap() {
        assertThat(written("I(gappy < 1)")).isEqualTo("I(gappy < 1) [0, 0, 1] and gappy[missing] [0, 1, 0]");
        assertThat(written("factor(gappy)"))
                .isEqualTo("gappy[0] [0, 0, 1] and gappy[3] [1, 0, 0] and gappy[missing] [0, 1, 0]");
        assertThat(written("cut(gappy, 1)")).endsWith("gappy[missing] [0, 1, 0]");
    }

    @Test
    void aTermHasItsReferencesLast() {
        assertThat(Column.products(List.of(columns("sex"), columns("cut(w, 2)")), (one, other) -> one))
                .map(Column::name)
                .containsExactly(
                        "sex[M]:w[2 and over]", "sex[F]:w[under 2]", "sex[F]:w[2 and over]", "sex[M]:w[under 2]");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '#',
            value = {
                "log(sex);no log",
                "log(gappy);has the value 0",
                "cut(sex, 1);cannot be cut",
                "I(sex + 1);is a factor",
                "I(sex == 'f');Did you mean 'F'",
                "I(w == '2');without quotes",
                "I(w + 'F');is not a number",
                "I(1 / (w - 2));no finite value where w = 2",
                "I(log(2 - w) > 0);no finite value where w = 4"
            })
    void whatHasNoValueIsRefused(String variable, String message) {
        assertThatThrownBy(() -> columns(variable))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }
}
