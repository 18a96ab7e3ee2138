package org.recapture.rates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.recapture.Samples.assertClose;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.recapture.InvalidInputException;
import org.recapture.Samples;
import org.recapture.data.Covariate;
import org.recapture.data.Histories;
import org.recapture.data.OccasionCovariates;
import org.recapture.stats.Vectors;

class RateDesignTest {
    private static final Rate SURVIVAL = new Rate("survival", 0, 4, true);
    private static final Map<String, Histories> GROUPS = new TreeMap<>(Map.of(
            "F, east", Samples.marked(20, 5, 0.7, 0.5, 0, 1).withIntervals(1, 2, 1, 3),
            "M, east", Samples.marked(20, 5, 0.7, 0.5, 0, 2).withIntervals(1, 2, 1, 3),
            "M, west", Samples.marked(20, 5, 0.7, 0.5, 0, 3).withIntervals(1, 2, 1, 3)));
    private static final RateOptions OPTIONS = RateOptions.DEFAULTS
            .withGroupColumns("sex", "side")
            .withOccasionCovariates(OccasionCovariates.none()
                    .with("year", 2018, 2019, 2021, 2022, Double.NaN)
                    .with("gappy", 1, Double.NaN, 1, 2, 3));
    private static final RateFrame FRAME = RateFrame.ofUnits(GROUPS, OPTIONS);

    private static RateDesign design(String formula) {
        return FRAME.resolve(SURVIVAL, RateFormula.of(formula)).design();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "time;intercept|time[2]|time[3]|time[4]",
                "~ 0 + sex;sex[M]|sex[F]",
                "~ sex*side;intercept|sex[M]|side[west]",
                "~ new:size + cut(trend, 2);intercept|trend[2 and over]|new:size",
                "~ year + I(year^2) + I(year^3) + I(year^4);intercept|year|I(year^2)|I(year^3)",
                "~ I(size * (side == \"west\") + trend);intercept|I(size * (side == \"west\") + trend)"
            })
    void itHasTheColumnsThatDoNotDependOnEarlierOnes(String formula, String names) {
        assertThat(String.join("|", design(formula).basis().names())).isEqualTo(names);
    }

    @Test
    void eachParameterIsTheLogitOfItsBasisRow() {
        RateBasis basis = design("~ group + year*size").basis();
        for (int j = 0; j < basis.size(); j++) {
            assertThat(basis.weights(basis.basisRows().get(j)))
                    .containsExactly(Vectors.unit(basis.size(), j), within(1e-9));
        }
    }

    @Test
    void theCoefficientsGiveTheLogitOfAnyUnit() {
        RateBasis basis = design("~ year + I(size * trend)").basis();
        double[] point = {0.3, -1, 2};
        double[] b = Vectors.of(3, column -> Vectors.dot(basis.coefficient(column), point));
        double logit = Vectors.dot(basis.weights(new Cell(1, 2, false), name -> Covariate.numeric(name, 1.5)), point);
        assertClose(logit, b[0] + b[1] * 2021 + b[2] * 1.5 * 3, 1e-9);
    }

    @ParameterizedTest
    @CsvSource({
        "time,~ year,true",
        "~ year,~ trend,true",
        "~ year,time,false",
        "group,~ sex + side,true",
        "~ sex,group,false",
        "group*time,~ new,false",
        "~ size,~ I(size / 2 + 1),true"
    })
    void nestingIsAMatterOfColumns(String larger, String smaller, boolean contains) {
        assertThat(design(larger).contains(design(smaller))).isEqualTo(contains);
    }

    @Test
    void itKnowsTheWordsAroundAndInsideIt() {
        assertThat(design("~ sex").smallestWordAround()).contains(design("group"));
        assertThat(design("~ group + time").largestWordsInside()).containsExactly(design("time"), design("group"));
        assertThat(design("group*time").withoutEachVariable()).containsExactly(design("time"), design("group"));
        assertThat(design("~ size").withoutEachVariable()).containsExactly(design("constant"));
    }

    @Test
    void aModelNamesTheTermsThatItDidNotFit() {
        assertThat(RateModel.of(FRAME, List.of(SURVIVAL), List.of(RateFormula.of("~ time + trend + size^2")))
                        .warnings())
                .satisfiesExactly(first -> assertThat(first).contains("I(size^2)"), second -> assertThat(second)
                        .endsWith(": survival trend."));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "~ log(time);Use trend",
                "~ I(time > 2);Use trend",
                "~ log(sex);no log",
                "~ Time;Did you mean 'trend'?",
                "~ yeer;Did you mean 'year'?",
                "~ gappy;on occasion 2 of the group 'F, east'"
            })
    void whatHasNoMeaningIsRefused(String formula, String message) {
        assertThatThrownBy(() -> design(formula).basis())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aWordIgnoresAColumnOfItsNameAndAFormulaTakesIt() {
        RateFrame frame = RateFrame.ofUnits(
                GROUPS,
                RateOptions.DEFAULTS.withOccasionCovariates(
                        OccasionCovariates.none().with("time", 1, 4, 9, 16, 25)));
        assertThat(frame.resolve(SURVIVAL, RateFormula.of("time"))
                        .design()
                        .basis()
                        .size())
                .isEqualTo(4);
        RateModel.Part column = frame.resolve(SURVIVAL, RateFormula.of("~ time"));
        assertThat(column.design().basis().names()).containsExactly("intercept", "time");
        assertThat(column.warnings()).hasSize(1);
    }

    @Test
    void aSearchTakesEveryWordForARateThatHasNoFormula() {
        assertThat(RateFormula.combinations(List.of(List.of("~ a", " ~ a", "~ b"), List.of()), 1))
                .hasToString("[[~ a, constant], [~ a, time], [~ b, constant], [~ b, time]]");
    }
}
