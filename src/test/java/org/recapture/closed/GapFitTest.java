package org.recapture.closed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.recapture.data.Covariate;
import org.recapture.data.Histories;
import org.recapture.design.Term;
import org.recapture.likelihood.Likelihood;
import org.recapture.likelihood.Maximum;
import org.recapture.likelihood.Range;
import org.recapture.stats.Derived;
import org.recapture.stats.Estimate;
import org.recapture.stats.Real;
import org.recapture.stats.Status;
import org.recapture.stats.Vectors;

class GapFitTest {
    /** For each history in the order 100, 010, 001, 110, 101, 011, 111: the units with F, with M, and with a gap. */
    private static final int[][] COUNTS = {
        {60, 35, 40}, {41, 52, 30}, {33, 28, 25}, {22, 31, 7}, {14, 19, 5}, {9, 24, 4}, {6, 17, 1}
    };

    private static final List<String> HISTORIES = List.of("100", "010", "001", "110", "101", "011", "111");

    private static Histories study(int[][] counts) {
        List<String> units = new ArrayList<>();
        List<String> sex = new ArrayList<>();
        for (int i = 0; i < counts.length; i++) {
            for (int level = 0; level < 3; level++) {
                units.addAll(Collections.nCopies(counts[i][level], HISTORIES.get(i)));
                sex.addAll(Collections.nCopies(
                        counts[i][level], List.of("F", "M", "").get(level)));
            }
        }
        return Histories.of(
                units, Covariate.categorical("sex", sex.toArray(String[]::new)).withMissingEstimated());
    }

    /** The Poisson likelihood of Mt for each sex, written out: a log of the unseen count and three log odds for each. */
    private static Real likelihood(Real[] point) {
        Real sum = point[0].times(0);
        for (int i = 0; i < COUNTS.length; i++) {
            Real female = mean(point, 0, HISTORIES.get(i));
            Real male = mean(point, 4, HISTORIES.get(i));
            sum = sum.plus(female.log().times(COUNTS[i][0]))
                    .plus(male.log().times(COUNTS[i][1]))
                    .plus(female.plus(male).log().times(COUNTS[i][2]))
                    .minus(female.plus(male));
        }
        return sum;
    }

    private static Real mean(Real[] point, int from, String history) {
        Real log = point[from];
        for (int j = 0; j < 3; j++) {
            log = history.charAt(j) == '1' ? log.plus(point[from + 1 + j]) : log;
        }
        return log.exp();
    }

    private static Real size(Real[] point, int from) {
        return HISTORIES.stream().map(history -> mean(point, from, history)).reduce(point[from].exp(), Real::plus);
    }

    @Test
    void theSizesAndTheirErrorsAreThoseOfADirectMaximisation() {
        Maximum top = Maximum.find(
                Likelihood.of(GapFitTest::likelihood),
                Collections.nCopies(8, Range.ANY),
                List.of(new double[] {4, 0, 0, 0, 4, 0, 0, 0}));
        Real[] point = Real.variables(top.point());

        ClosedFit fit = ClosedModel.parse("Mt + .:sex").withSubgroups("sex").fit(study(COUNTS));

        assertAgrees(fit.abundance().orElseThrow(), size(point, 0).plus(size(point, 4)), top);
        assertAgrees(fit.subgroups().get(0).abundance().orElseThrow(), size(point, 0), top);
        assertThat(fit.subgroups().get(0).captured()).isEqualTo(185);
        assertThat(fit.coefficient("c1").estimate().orElseThrow().stderr())
                .isCloseTo(Math.sqrt(top.covariance().get(1, 1)), withinPercentage(1e-3));
    }

    private static void assertAgrees(Estimate found, Real size, Maximum top) {
        double[] slope = size.gradient(8);
        double variance = Vectors.dot(slope, Derived.times(top.covariance(), slope)) - size.value();
        assertThat(found.estimate()).isCloseTo(size.value(), withinPercentage(1e-4));
        assertThat(found.stderr()).isCloseTo(Math.sqrt(variance), withinPercentage(1e-3));
    }

    @Test
    void aPlainModelKeepsItsValuesAndDividesItsSubgroupsAsOneWithAnIdleCovariateWould() {
        Histories data = study(COUNTS);
        ClosedFit plain = ClosedModel.mt().withSubgroups("sex").fit(data);
        ClosedFit idle = ClosedModel.mt()
                .plus(Term.caughtOn("idle", 1).times(0).by("sex", "M"))
                .withSubgroups("sex")
                .fit(data);

        assertThat(plain.goodnessOfFit().deviance()).isPresent();
        assertThat(idle.goodnessOfFit().deviance()).isEmpty();
        assertThat(idle.goodnessOfFit().aic().orElseThrow())
                .isCloseTo(plain.goodnessOfFit().aic().orElseThrow(), within(1e-7));
        Estimate expected = idle.subgroups().get(1).abundance().orElseThrow();
        Estimate found = plain.subgroups().get(1).abundance().orElseThrow();
        assertThat(found.estimate()).isCloseTo(expected.estimate(), within(1e-5));
        assertThat(found.stderr()).isCloseTo(expected.stderr(), within(1e-5));
    }

    @Test
    void withNoGapNothingChanges() {
        int[][] complete =
                Arrays.stream(COUNTS).map(row -> new int[] {row[0], row[1], 0}).toArray(int[][]::new);

        ClosedFit fit = ClosedModel.parse("Mt + sex").fit(study(complete));

        assertThat(fit.hasProfile()).isTrue();
        assertThat(fit.goodnessOfFit().deviance()).isPresent();
    }

    @Test
    void aListThatNeverRecordsTheCovariateLeavesItToTheModel() {
        int[][] counts = COUNTS.clone();
        counts[2] = new int[] {0, 0, 86};

        ClosedFit simple = ClosedModel.parse("Mt + .:sex").fit(study(counts));
        ClosedFit full =
                ClosedModel.parse("~ (c1+c2+c3)^2*sex").withSubgroups("sex").fit(study(counts));

        assertThat(simple.status()).isEqualTo(Status.OK);
        assertThat(simple.warnings()).anyMatch(warning -> warning.contains("c3 never records sex"));
        assertThat(full.status()).isEqualTo(Status.UNESTIMABLE);
        assertThat(full.warnings()).anyMatch(warning -> warning.contains("gaps hide how capture depends on sex"));
        assertThat(full.subgroups()).allMatch(group -> group.abundance().isEmpty());
    }

    @Test
    void whatTheTableCannotHoldIsRefused() {
        Covariate sex = Covariate.categorical("sex", "F", "F", "M", "M").withMissingEstimated();
        List<String> units = List.of("10", "11", "01", "11");

        assertThatThrownBy(() -> Histories.of(
                        units,
                        sex,
                        Covariate.numeric("age", 1, 2, 3, Double.NaN).withMissingEstimated()))
                .hasMessageContaining("cut(");
        assertThatThrownBy(() -> ClosedModel.parse("Mt + sex")
                        .fit(Histories.of(
                                units,
                                sex,
                                Covariate.categorical("site", "a", "b", "", "").withMissingEstimated())))
                .hasMessageContaining("Unit 3")
                .hasMessageContaining("sex = M");
        assertThatThrownBy(() -> ClosedModel.parse("Mb + sex").fit(study(COUNTS)))
                .hasMessageContaining("Mb and Mtb");
        assertThatThrownBy(
                        () -> ClosedModel.parse("M0 + sex").withMaxCaptures(2).fit(study(COUNTS)))
                .hasMessageContaining("withMaxCaptures");
    }
}
