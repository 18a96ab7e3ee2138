package org.recapture.imputation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.recapture.bayes.BayesModel;
import org.recapture.bayes.Posterior;
import org.recapture.closed.ClosedModel;
import org.recapture.data.Histories;
import org.recapture.selection.ListSearch;
import org.recapture.stats.Estimate;

class ImputationsTest {
    private static Histories copy(int both) {
        return Histories.builder(2)
                .add("10", 60 - both)
                .add("01", 40)
                .add("11", both)
                .build();
    }

    private static Map<String, Histories> copies(Histories... each) {
        Map<String, Histories> copies = new LinkedHashMap<>();
        for (Histories own : each) {
            copies.put(Integer.toString(copies.size() + 1), own);
        }
        return copies;
    }

    @Test
    void equalCopiesGiveTheirOwnEstimateAndLimits() {
        Estimate own = ClosedModel.mt().fit(copy(20)).abundance().orElseThrow();

        Estimate pooled = Imputations.of(copies(copy(20), copy(20)), ClosedModel.mt())
                .abundance()
                .orElseThrow();

        assertThat(pooled.stderr()).isCloseTo(own.stderr(), within(1e-9));
        assertThat(pooled.interval(0.9).upper()).isCloseTo(own.interval(0.9).upper(), within(1e-9));
    }

    @Test
    void differentCopiesGiveTheGeometricMeanOfTheUnseenWithWiderLimits() {
        Imputations pooled = Imputations.of(copies(copy(10), copy(20)), ClosedModel.mt());

        Estimate size = pooled.abundance().orElseThrow();
        assertThat(size.estimate()).isCloseTo(100 + Math.sqrt(200 * 80), within(1e-6));
        assertThat(size.interval(0.95).upper())
                .isGreaterThan(pooled.copies()
                        .get(0)
                        .abundance()
                        .orElseThrow()
                        .interval(0.95)
                        .upper());
    }

    @Test
    void aCopyWithNoEstimateIsNamedAndLeavesNone() {
        Imputations pooled = Imputations.of(copies(copy(20), copy(0), copy(10)), ListSearch.exhaustive());

        assertThat(pooled.abundance()).isEmpty();
        assertThat(pooled.warnings(0.95).get(0)).contains("copy 2 gave no estimate");
    }

    @Test
    void posteriorsAreMixed() {
        Histories few = Histories.builder(3)
                .add("100", 90)
                .add("010", 90)
                .add("001", 90)
                .add("110", 25)
                .add("101", 25)
                .add("011", 25)
                .add("111", 7)
                .build();
        Histories many = Histories.builder(3)
                .add("100", 70)
                .add("010", 70)
                .add("001", 70)
                .add("110", 40)
                .add("101", 40)
                .add("011", 40)
                .add("111", 22)
                .build();
        Posterior high = BayesModel.graphs().fit(few);
        Posterior low = BayesModel.graphs().fit(many);

        double upper = Imputations.of(copies(few, many), BayesModel.graphs(), 1)
                .abundance()
                .orElseThrow()
                .interval(0.9)
                .upper();

        assertThat((high.probabilityAtMost(upper) + low.probabilityAtMost(upper)) / 2)
                .isCloseTo(0.95, within(0.004));
    }

    @Test
    void oneCopyIsRefusedAndUnequalOnesAreDoubted() {
        assertThatThrownBy(() -> Imputations.of(copies(copy(20)), ClosedModel.mt()))
                .hasMessageContaining("at least two");
        Histories smaller =
                Histories.builder(2).add("10", 9).add("01", 9).add("11", 1).build();
        assertThat(Imputations.of(copies(copy(20), smaller), ClosedModel.mt()).warnings(0.95))
                .anyMatch(warning -> warning.contains("from 19 to 100 units"));
    }
}
