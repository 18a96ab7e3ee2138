package org.recapture.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.recapture.InvalidInputException;

class FormulaTest {
    private static final Vocabulary NAMES = Vocabulary.ofOccasions(List.of("spring", "autumn"))
            .with(Meaning.Kind.UNIT_COVARIATE, List.of("w", "sex", "K", "time", "body mass"))
            .with(Meaning.Kind.OCCASION_COVARIATE, List.of("effort"))
            .with(Meaning.Kind.WORD, List.of("k", "time"));

    private static Terms terms(String text) {
        return Formula.parse(text, "~ w").resolve(NAMES);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "~ w*sex;w + w:sex + sex",
                "(w + sex + k)^2 - w:k;w + w:sex + sex + sex:k + k",
                ". - c1 + AUTUMN:W;autumn + autumn:w",
                "w + W + `w`;w",
                "I(w^2):cut(`body mass`,-1.50, 2e1);I(w^2):cut(`body mass`, -1.5, 20)",
                "I(w^2) + I(W ^ 2) - log(w);I(w^2)",
                "(1 + w):factor(sex);factor(sex) + w:factor(sex)"
            })
    void itsOperatorsAreRs(String text, String expanded) {
        assertThat(terms(text).products()).map(Terms::written).containsExactly(expanded.split(" \\+ ", -1));
    }

    @ParameterizedTest
    @CsvSource({
        "w,true",
        "0 + w,false",
        "w - 1,false",
        "-1 + w,false",
        "0 + w + 1,true",
        "1 + w + 0,false",
        "w - 1 + 1,true",
        "0 + w - 0,true",
        "w - (sex + 1),false"
    })
    void theLastOfZeroAndOneSettlesTheIntercept(String text, boolean intercept) {
        assertThat(terms(text).intercept()).isEqualTo(intercept);
    }

    @ParameterizedTest
    @CsvSource({
        "w + w^2,I(w^2)",
        "w^3,I(w^3)",
        "w*w,I(w^2)",
        "w:w,I(w^2)",
        "log(w)^2,I(log(w)^2)",
        "I(w - 1)^2,I((w - 1)^2)"
    })
    void aPowerThatAddsNothingGetsAdviceThatParses(String text, String advice) {
        assertThat(terms(text).warnings()).singleElement().asString().contains(advice);
        assertThat(terms(advice).warnings()).isEmpty();
    }

    @Test
    void aTrueCrossingGetsNoWarning() {
        assertThat(terms("(w + sex)^2 + .^2 + spring^2 + w^1 + (w:sex)^2").warnings())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "k,WORD,k",
        "K,UNIT_COVARIATE,K",
        "time,UNIT_COVARIATE,time",
        "TIME,UNIT_COVARIATE,time",
        "Effort,OCCASION_COVARIATE,effort",
        "C2,OCCASION,autumn"
    })
    void anExactColumnComesFirstAndThenAWord(String name, Meaning.Kind kind, String spelt) {
        assertThat(NAMES.get(name)).extracting(Meaning::kind, Meaning::name).containsExactly(kind, spelt);
    }

    @Test
    void aColumnThatHidesAWordIsPointedOut() {
        assertThat(terms("time").warnings()).singleElement().asString().contains("'time' is the column");
        assertThat(terms("k + K").warnings()).isEmpty();
    }

    @Test
    void aNameWithTwoMeaningsIsRefused() {
        Vocabulary twice = Vocabulary.ofOccasions(List.of("a", "a"))
                .with(Meaning.Kind.UNIT_COVARIATE, List.of("mass", "MASS", "heat"))
                .with(Meaning.Kind.OCCASION_COVARIATE, List.of("heat"));
        assertThatThrownBy(() -> twice.get("a")).hasMessageContaining("Write c1 or c2");
        assertThatThrownBy(() -> twice.get("Mass")).hasMessageContaining("'mass' and 'MASS'");
        assertThatThrownBy(() -> twice.get("heat"))
                .hasMessageContaining("both a column of the data and an occasion covariate");
    }

    @Test
    void aReaderKeepsOnlyTheColumnsThatTheNamesCanMean() {
        assertThat(Vocabulary.columnsNamed(
                        List.of("k", "sex", "w", "d"), Set.of("k", "d"), List.of("K", "Sex", "w", "W", "d")))
                .containsExactly("Sex", "w", "d");
    }

    @Test
    void aFormulaContainsThoseWithFewerOfItsTerms() {
        Terms crossed = terms("w*sex");
        assertThat(crossed.includes(terms("sex:w + 0"))).isTrue();
        assertThat(crossed.includes(terms("w + k"))).isFalse();
        assertThat(terms("0 + w").includes(terms("w"))).isFalse();
        assertThat(crossed.without(crossed.variables().get(0)).products())
                .map(Terms::written)
                .containsExactly("sex");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '#',
            value = {
                "sqrt(w);goes inside I(...)",
                "w/2;goes inside I(...)",
                "w^0.5;goes inside I(...)",
                "log(w + 1);goes inside I(...)",
                "I(2);names no variable",
                "I(1 < w < 3);expected an operator or )",
                "I(sex = 'F');expected an operator or )",
                "I(sex == 'F);quote is not closed",
                "I(sin(w));not one of log",
                "cut(w);the breaks",
                "cut(w, 2, 2);must increase",
                "cut(w, low);expected a number",
                "`w;backtick is not closed"
            })
    void itSaysWhatIsWrong(String text, String message) {
        assertThatThrownBy(() -> terms(text))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void noFormulaOverflowsTheStack() {
        assertThatThrownBy(() -> terms("I(" + "-".repeat(9000) + "w)")).hasMessageContaining("nested");
        assertThatThrownBy(() -> terms("I(" + "w+".repeat(9000) + "w)")).hasMessageContaining("operators");
        assertThat(terms("w+".repeat(9000) + "w").products()).hasSize(1);
    }

    @Test
    void aMinusThatRemovesNothingIsReported() {
        assertThat(terms("w + sex - w:sex").warnings())
                .singleElement()
                .asString()
                .contains("takes away w:sex");
        assertThat(terms("w*sex - w:sex - 1").warnings()).isEmpty();
    }
}
