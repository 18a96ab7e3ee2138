package org.recapture.closed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.stats.Distributions;
import org.recapture.stats.FitTest;

class ListChecksTest {
    private static final Histories SPARSE = Histories.builder(4)
            .add("1000", 40)
            .add("0100", 31)
            .add("0010", 25)
            .add("0001", 22)
            .add("1100", 3)
            .add("1010", 2)
            .add("0011", 4)
            .add("0101", 1)
            .add("1110", 3)
            .add("1011", 2)
            .add("1111", 2)
            .build();

    private static ListChecks checks(String model, Histories data) {
        return new ListChecks(Optional.of(ClosedModel.parse(model).fit(data)));
    }

    @Test
    void theTestOfHeterogeneityIsTheRatioAgainstDarrochsModel() {
        ClosedFit plain = ClosedModel.mt().fit(SPARSE);
        ClosedFit darroch = ClosedModel.parse("Mth Darroch").fit(SPARSE);
        double ratio = plain.goodnessOfFit().deviance().orElseThrow()
                - darroch.goodnessOfFit().deviance().orElseThrow();

        ListChecks checks = checks("Mt", SPARSE);
        HeterogeneityTest test = checks.heterogeneityTest().orElseThrow();

        assertThat(test.statistic()).isCloseTo(ratio, within(1e-8));
        assertThat(test.pValue()).isCloseTo(Distributions.chiSquareTail(ratio, 1) / 2, within(1e-12));
        assertThat(test.abundance().estimate())
                .isCloseTo(darroch.abundance().orElseThrow().estimate(), within(1e-6));
        assertThat(checks.warnings().get(0)).contains("probably too low");
    }

    @Test
    void tooFewOverlapsOfManyListsAreNoSignOfHeterogeneity() {
        Histories data = Histories.builder(3)
                .add("100", 30)
                .add("010", 30)
                .add("001", 30)
                .add("110", 30)
                .add("101", 30)
                .add("011", 30)
                .add("111", 3)
                .build();

        ListChecks checks = checks("Mt", data);

        assertThat(checks.heterogeneityTest().orElseThrow().statistic()).isGreaterThan(10);
        assertThat(checks.heterogeneityTest().orElseThrow().pValue()).isGreaterThan(0.99);
        assertThat(checks.warnings()).isEmpty();
    }

    @Test
    void aModelThatSpansTheColumnHasNoTest() {
        assertThat(checks("[12,13,14,23,24,34]", SPARSE).heterogeneityTest()).isEmpty();
        assertThat(checks("Mth Poisson2", SPARSE).heterogeneityTest()).isEmpty();
    }

    @Test
    void theOrderOfTheListsDoesNotChangeTheVerdict() {
        Histories.Builder reordered = Histories.builder(4);
        int[] old = {2, 4, 1, 3};
        SPARSE.rows()
                .forEach(row -> reordered.add(History.of(4, j -> row.history().caught(old[j - 1])), row.count()));

        FitTest one = checks("Mth Darroch", SPARSE).fitTest().orElseThrow();
        FitTest other = checks("Mth Darroch", reordered.build()).fitTest().orElseThrow();

        assertThat(one.tested()).isEqualTo(List.of("triple overlaps"));
        assertThat(other.statistic()).isCloseTo(one.statistic(), within(1e-8));
    }
}
