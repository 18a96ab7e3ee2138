package org.recapture.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.recapture.Samples.assertClose;
import static org.recapture.Samples.assertSame;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.recapture.InvalidInputException;
import org.recapture.closed.ClosedFit;
import org.recapture.closed.ClosedModel;
import org.recapture.data.CaptureData;
import org.recapture.data.History;
import org.recapture.data.OccasionCovariates;
import org.recapture.glm.DenseDesign;
import org.recapture.glm.GlmFit;
import org.recapture.glm.PoissonGlm;
import org.recapture.io.CaptureFiles;
import org.recapture.io.ReadOptions;
import org.recapture.stats.Coefficient;

class DesignRowsTest {
    private final CaptureData mice = CaptureFiles.read(
            Path.of("validation/simulated/covariates-trapping.csv"),
            ReadOptions.defaults().withCovariates("sex", "weight"));

    @Test
    void theMatrixWithAnInterceptForEachPatternIsTheModel() {
        ModelDesign<ClosedFit> design = ClosedModel.parse("Mth Darroch + sex + c1:sex")
                .design(mice)
                .withOffset(Term.caughtOn("pair", 1, 2).by("sex", "M").times(0.5));
        List<History> rows = design.rows();
        List<String> patterns = design.patterns();
        assertThat(patterns.stream().distinct()).containsExactly("sex = F", "sex = M");

        double[][] columns = design.matrix().get2DData();
        double[] counts = new double[rows.size()];
        Map<String, CaptureData> bySex = CaptureFiles.readStrata(
                Path.of("validation/simulated/covariates-trapping.csv"), "sex", ReadOptions.defaults());
        for (int i = 0; i < counts.length; i++) {
            String sex = patterns.get(i).substring("sex = ".length());
            columns[i][0] = sex.equals("M") ? 1 : 0;
            counts[i] = bySex.get(sex).histories().count(rows.get(i));
        }
        GlmFit regression = PoissonGlm.unbounded()
                .fit(
                        DenseDesign.of(columns)
                                .withNames(Stream.concat(
                                                Stream.of("male"),
                                                design.names().stream().skip(1))
                                        .toArray(String[]::new))
                                .withOffsets(design.offsets()),
                        counts);

        ClosedFit fit = design.fit(mice);
        for (Coefficient coefficient : fit.coefficients()) {
            assertClose(
                    regression
                            .coefficient(coefficient.name())
                            .estimate()
                            .orElseThrow()
                            .estimate(),
                    coefficient.estimate().orElseThrow().estimate(),
                    1e-6);
        }
        assertClose(
                regression.goodnessOfFit().deviance().orElseThrow(),
                fit.goodnessOfFit().deviance().orElseThrow(),
                1e-8);
    }

    @Test
    void countsOnlyHaveARowForEachNumberOfCapturesAndPattern() {
        ModelDesign<ClosedFit> design =
                ClosedModel.parse("M0 + sex").withMaxCaptures(2).design(mice);
        assertThat(design.matrix().get2DData())
                .isDeepEqualTo(new double[][] {{1, 1, 0}, {1, 2, 0}, {1, 1, 1}, {1, 2, 2}});
        assertThat(design.offsets())
                .containsExactly(new double[] {Math.log(6), Math.log(15), Math.log(6), Math.log(15)}, within(1e-12));
    }

    @Test
    void aDesignWithCovariatesPrintsWithOrWithoutAMatrix() {
        assertThat(ClosedModel.parse("Mt + weight").design(mice).toString()).contains("k:weight", "weight = ");
        ModelDesign<ClosedFit> huggins = ClosedModel.parse("Mb + sex").design(mice);
        assertThat(huggins.toString()).contains("k:sex[M]", "has no matrix");
        assertThatThrownBy(huggins::matrix)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("not log-linear");
    }

    @Test
    void anOccasionCovariateAloneGivesAPlainMatrix() {
        ModelDesign<ClosedFit> design = ClosedModel.parse("M0 + effort")
                .withOccasionCovariates(OccasionCovariates.none().with("effort", 1, 2, 3, 1, 2, 5))
                .design(mice);
        assertThat(design.patterns()).isEmpty();
        assertSame(
                ClosedModel.of("mine", design.names(), design.matrix())
                        .fit(mice)
                        .abundance(),
                design.fit(mice).abundance());
    }
}
