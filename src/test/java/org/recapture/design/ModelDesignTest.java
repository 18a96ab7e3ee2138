package org.recapture.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.recapture.Samples.assertClose;
import static org.recapture.Samples.assertSame;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.recapture.InvalidInputException;
import org.recapture.Reports;
import org.recapture.Samples;
import org.recapture.closed.ClosedFit;
import org.recapture.closed.ClosedModel;
import org.recapture.data.CaptureData;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.glm.DenseDesign;
import org.recapture.glm.GlmFit;
import org.recapture.glm.PoissonGlm;
import org.recapture.open.OpenFit;
import org.recapture.open.OpenModel;
import org.recapture.open.PeriodModel;
import org.recapture.open.RobustDesign;
import org.recapture.selection.LikelihoodRatio;
import org.recapture.selection.ModelTable;
import org.recapture.simulation.ClosedStudy;
import org.recapture.stats.Distributions;
import org.recapture.stats.Residual;
import org.recapture.stats.Vectors;

class ModelDesignTest {
    private final CaptureData data = Samples.simulated("closed-6");
    private final CaptureData open = Samples.simulated("open-6");

    private static double deviance(ModelFit fit) {
        return fit.goodnessOfFit().deviance().orElseThrow();
    }

    /** The same columns and offsets as a plain regression, which shares no code with the edits or the trellis. */
    private static GlmFit regression(ModelDesign<?> design, CaptureData data) {
        DMatrixRMaj x = design.matrix();
        return PoissonGlm.unbounded()
                .fit(
                        DenseDesign.of(CommonOps_DDRM.extract(x, 0, x.numRows, 1, x.numCols))
                                .withOffsets(design.offsets()),
                        design.rows().stream()
                                .mapToDouble(data.histories()::count)
                                .toArray());
    }

    @Test
    void aDesignIsReadChangedAndFitted() {
        var mt = ClosedModel.mt().design(data);
        assertThat(mt.names()).containsExactly("intercept", "c1", "c2", "c3", "c4", "c5", "c6");
        assertThat(mt.matrix().get2DData()[1]).containsExactly(1, 1, 1, 1, 1, 1, 0);
        assertThat(mt.rows()).isEqualTo(History.all(6));

        ClosedFit tied = mt.tie("early", "c1", "c2").fit(data);
        assertThat(tied.goodnessOfFit().parameters()).isEqualTo(6);
        assertSame(
                tied.captureProbabilities().get(0), tied.captureProbabilities().get(1));

        ClosedFit fewer = mt.without("c6").plus(Term.caughtOn("c6", 6).times(2)).fit(data);
        assertSame(fewer.abundance(), mt.fit(data).abundance());
        assertClose(
                2 * fewer.coefficient("c6").estimate().orElseThrow().estimate(),
                mt.fit(data).coefficient("c6").estimate().orElseThrow().estimate(),
                1e-9);

        assertSame(
                ClosedModel.mb().design(data).fit(data).abundance(),
                ClosedModel.mb().fit(data).abundance());
        assertThat(Reports.of(tied).json()).contains("\"name\" : \"Mt with early(c1, c2)\"");
        assertThat(mt.names()).hasSize(7);
    }

    @Property(seed = "20", tries = 60)
    void anyEditFitsAsItsOwnMatrixDoes(@ForAll long seed) {
        Random random = new Random(seed);
        boolean closed = random.nextBoolean();
        CaptureData chosen = closed ? data : open;
        ModelDesign<?> design = closed
                ? ClosedModel.parse("Mth Darroch").design(data)
                : OpenModel.jollySeber().unconstrained().design(open);
        for (int edit = 0; edit < 3; edit++) {
            List<String> names =
                    new ArrayList<>(design.names().subList(1, design.names().size()));
            Collections.shuffle(names, random);
            Term term = List.of(
                            Term.caughtOn("t" + edit, 1, 4),
                            Term.ofLastCapture("t" + edit, last -> last * last),
                            Term.of("t" + edit, h -> h.first() * h.captures()))
                    .get(random.nextInt(3))
                    .times(random.nextGaussian() / 20);
            design = switch (random.nextInt(5)) {
                case 0 -> design.tie("t" + edit, names.get(0), names.get(1));
                case 1 -> design.without(names.get(0));
                case 2 -> design.plus(term);
                case 3 -> design.linearIn("t" + edit, names.subList(0, 3), 1, 4, 2);
                default -> design.withOffset(term);
            };
        }
        ModelFit fit = design.fit(chosen);
        GlmFit plain = regression(design, chosen);
        assertClose(deviance(fit), deviance(plain), 1e-8);
        assertClose(
                fit.goodnessOfFit().aic().orElseThrow(),
                plain.goodnessOfFit().aic().orElseThrow(),
                1e-8);
        assertClose(fit.residuals().get(7).fitted(), plain.residuals().get(7).fitted(), 1e-7);
    }

    @Test
    void anOffsetAtItsFittedValueChangesNoEstimate() {
        Term shifted = Term.of("shift", h -> 3 + (h.captures(1, 2) == 2 ? 1 : 0));
        ClosedFit free = ClosedModel.mt().plus(shifted).fit(data);
        ClosedFit known = ClosedModel.mt()
                .design(data)
                .withOffset(shifted.times(
                        free.coefficient("shift").estimate().orElseThrow().estimate()))
                .fit(data);
        assertClose(
                known.abundance().orElseThrow().estimate(),
                free.abundance().orElseThrow().estimate(),
                1e-9);
        assertClose(known.profile().estimate(), free.profile().estimate(), 1e-3);
        assertClose(LikelihoodRatio.test(known, free).statistic(), 0, 1e-8);
        assertThatThrownBy(() -> LikelihoodRatio.test(known, ClosedModel.mt().fit(data)))
                .hasMessageContaining("not nested");
    }

    @Test
    void aSummaryFitsAnOffsetThatItDoesNotTotalButCannotRankIt() {
        var known = ClosedModel.mt()
                .design(data)
                .withOffset(Term.caughtOn("pair", 2, 4).times(0.5));
        assertSame(known.fit(data.summary()).abundance(), known.fit(data).abundance());
        assertThatThrownBy(() -> ModelTable.of(
                        List.of(known.fit(data.summary()), ClosedModel.mt().fit(data.summary()))))
                .hasMessageContaining("cannot be compared");
    }

    @Test
    void effortIsRecoveredOnALongStudy() {
        double[] effort = Vectors.of(60, j -> j % 5);
        Histories study = ClosedStudy.of(2000, 60, Vectors.of(60, j -> Distributions.logistic(-4 + 0.3 * effort[j])))
                .simulate(1)
                .data();
        ModelDesign<ClosedFit> design = ClosedModel.mt().design(study).linearIn("effort", effort);
        ClosedFit fit = design.fit(study);
        assertThat(design.names()).containsExactly("intercept", "effort.level", "effort");
        assertThat(fit.profileInterval("effort", 0.99).contains(0.3)).isTrue();
        assertThat(fit.interval(0.99).contains(2000)).isTrue();
        assertThat(fit.captureProbabilities()).hasSize(60);
        assertThatThrownBy(design::matrix).hasMessageContaining("limit");
        assertThat(design.toString()).contains("too many to list");
    }

    @Test
    void anEstimatorSurvivesARestrictionAndRefusesAnOutsider() {
        var mbh = ClosedModel.mbh().design(data);
        assertSame(
                mbh.without("h").fit(data).abundance(),
                ClosedModel.mb().fit(data).abundance());
        assertSame(
                mbh.without("h")
                        .plus(Term.of("mine", h -> h.caught(1) ? 5 : 2))
                        .fit(data)
                        .abundance(),
                mbh.fit(data).abundance());
        ClosedFit outside = mbh.plus(Term.caughtOn("pair", 2, 3)).fit(data);
        assertThat(outside.abundance()).isEmpty();
        assertThat(outside.warnings()).singleElement().asString().contains("pair is not a combination");
        assertThat(LikelihoodRatio.test(mbh.fit(data), outside).df()).isEqualTo(1);
    }

    @Test
    void mbRebuiltFromItsColumnsSaysThatItIsNotMb() {
        var mb = ClosedModel.mb().design(data);
        for (ClosedModel rebuilt :
                List.of(ClosedModel.of("mine", mb.names(), mb.matrix()), ClosedModel.of("mine", mb.terms()))) {
            assertThat(rebuilt.design(data).names()).isEqualTo(mb.names());
            assertThat(rebuilt.fit(data).warnings()).anyMatch(warning -> warning.contains("not Mb's estimator"));
        }
    }

    @Test
    void anOpenDesignKeepsItsValuesUnderTiesAndLosesThemUnderATrapTerm() {
        var design = OpenModel.jollySeber().design(open);
        OpenFit even = design.tie("capture", "capture2", "capture3").fit(open);
        assertSame(even.captureProbability(2), even.captureProbability(3));
        assertThat(even.commonSurvival()).isPresent();
        assertThat(design.without("exit2").fit(open).survival(2).orElseThrow().estimate())
                .isEqualTo(1);
        assertThat(design.without("entry3").fit(open).arrivals(3).orElseThrow().estimate())
                .isZero();
        assertSame(
                design.without("capture2")
                        .plus(Term.caughtOn("other", 2).times(3))
                        .fit(open)
                        .survival(2),
                design.fit(open).survival(2));

        OpenFit trap = design.plus(Term.caughtOn("trap", 2, 3)).fit(open);
        assertThat(List.of(trap.survival(2), trap.abundance(3), trap.total())).allMatch(Optional::isEmpty);
        assertThat(trap.coefficient("trap").estimate()).isPresent();
        assertThat(trap.warnings()).singleElement().asString().contains("trap is not a combination");
    }

    @Test
    void aRobustDesignTakesEditsAndAUsersHeterogeneity() {
        CaptureData study = Samples.simulated("robust-4x3");
        RobustDesign robust = RobustDesign.withPeriods(3, 3, 3, 3);
        OpenFit tied = robust.design(study)
                .tie("k", "period1.k", "period2.k", "period3.k", "period4.k")
                .fit(study);
        assertSame(tied.captureProbability(1), tied.captureProbability(4));
        assertThat(LikelihoodRatio.test(tied, robust.fit(study)).df()).isEqualTo(3);
        assertSame(
                robust.withModels(PeriodModel.parse("Mh h(k^2)")).fit(study).abundance(2),
                robust.withModels(PeriodModel.parse("Mh Darroch")).fit(study).abundance(2));
    }

    @Test
    void aModelFollowsItsLambdaAndADesignKeepsItsValues() {
        int[] threshold = {6};
        ClosedModel model = ClosedModel.mt().plus(Term.of("often", h -> h.captures() >= threshold[0] ? 1 : 0));
        var design = model.design(data);
        ClosedFit before = model.fit(data);
        threshold[0] = 2;
        assertSame(
                model.fit(data).abundance(),
                ClosedModel.mt()
                        .plus(Term.ofCaptures("often", k -> k >= 2 ? 1 : 0))
                        .fit(data)
                        .abundance());
        assertSame(design.fit(data).abundance(), before.abundance());
        assertClose(before.residuals().stream().mapToDouble(Residual::fitted).sum(), data.captured(), 1e-9);
    }

    @Test
    void variantsHaveTheirOwnNamesAndTheirStemStillFindsThem() {
        ClosedModel chao = ClosedModel.parse("Mh");
        ModelTable table = ModelTable.fit(List.of(chao, chao.unconstrained(), chao.biasCorrected()), data);
        assertThat(table.fits())
                .extracting(ClosedFit::name)
                .containsExactly("Mh Chao", "Mh Chao (unconstrained)", "Mh Chao (bias-corrected)");
        assertThat(table.toString()).contains("Mh Chao (unconstrained) (LB)");
        assertThat(ModelTable.fit(List.of(chao.unconstrained()), data)
                        .get("Mh Chao")
                        .name())
                .isEqualTo("Mh Chao (unconstrained)");
        assertThat(OpenModel.jollySeber()
                        .unconstrained()
                        .excludingCaptures(5, 6)
                        .fit(open)
                        .name())
                .isEqualTo("Jolly-Seber (unconstrained, without 5 and 6 captures)");
    }

    @Test
    void badEditsSayWhatWouldWork() {
        var mt = ClosedModel.mt().design(data);
        assertThatThrownBy(() -> mt.without("c7")).hasMessageContaining("Choose from intercept, c1");
        assertThatThrownBy(() -> mt.without("intercept")).hasMessageContaining("intercept");
        assertThatThrownBy(() -> mt.tie("c1", "c2")).hasMessageContaining("at least two");
        assertThatThrownBy(() -> mt.plus(Term.caughtOn("c1", 1, 2))).hasMessageContaining("already has");
        assertThatThrownBy(() -> mt.linearIn("effort", 1, 2)).hasMessageContaining("6 occasions");
        assertThatThrownBy(() -> mt.fit(Samples.simulated("closed-3"))).hasMessageContaining("6 occasions");
        assertThatThrownBy(() -> ClosedModel.mtb().design(data)).hasMessageContaining("not log-linear");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "h(k^2/2)|4.5",
                "h(-k^2 + 2^-k)|-9.875",
                "h(max(k - 2, 0) * log(exp(2)))|2",
                "h(2^k^2 - sqrt(9 * k^2))|502"
            })
    void aFunctionOfCapturesIsParsed(String text, double atThree) {
        assertClose(Heterogeneity.parse(text).valueAt(3), atThree, 1e-12);
    }

    @ParameterizedTest
    @ValueSource(strings = {"h(k", "h(n)", "h(k) + 1", "h()", "h(max(k))", "h(k 2)"})
    void aBadFunctionIsRefused(String text) {
        assertThatThrownBy(() -> Heterogeneity.parse(text))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("expected");
    }
}
