package org.recapture.covariates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.recapture.Samples.assertClose;

import java.nio.file.Path;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.recapture.closed.ClosedModel;
import org.recapture.data.CaptureData;
import org.recapture.design.Schema;
import org.recapture.io.CaptureFiles;
import org.recapture.io.ReadOptions;
import org.recapture.likelihood.Rescaled;
import org.recapture.stats.Vectors;

class EmpiricalExpansionTest {
    @Test
    void aShortStepEndsWhereAPassOverThePatternsWould() {
        CaptureData data = CaptureFiles.read(
                Path.of("validation/simulated/covariates-trapping.csv"),
                ReadOptions.defaults().withCovariates("sex", "weight"));
        Schema schema = ClosedModel.parse("Mt + sex + weight").design(data).schema();
        PatternTable table = new PatternTable(schema, data);
        LogLinearSolution fit = new LogLinearSolution(schema, table, 1);
        EmpiricalLikelihood likelihood = new EmpiricalLikelihood(schema, table, fit);
        double[] start = fit.point();
        double[] end = Vectors.of(start.length, j -> start[j] + (j == 0 ? 0 : 1e-7));

        EmpiricalExpansion series = likelihood.expand(start, 80);
        EmpiricalExpansion exact = likelihood.expand(end, 80);

        assertThat(series.reaches(end, fit.scales)).isTrue();
        assertClose(series.logHAt(end), exact.logH(), 1e-11);
        assertClose(series.likelihoodAt(end).value(), exact.likelihood().value(), 1e-14);
        for (int j = 0; j < end.length; j++) {
            assertClose(
                    series.likelihoodAt(end).gradient()[j], exact.likelihood().gradient()[j], 1e-9);
        }
    }

    @Test
    void aLongStepIsOutOfReachThoughTheLikelihoodIsLevel() {
        assertThat(withCurvature(0).reaches(new double[] {1e-6}, new double[] {1}))
                .isTrue();
        assertThat(withCurvature(0).reaches(new double[] {1e-6}, new double[] {100}))
                .isFalse();
    }

    @Test
    void aShortStepIsOutOfReachWhereTheLikelihoodBendsSharply() {
        assertThat(withCurvature(1e6).reaches(new double[] {1e-6}, new double[] {1}))
                .isFalse();
    }

    private static EmpiricalExpansion withCurvature(double curvature) {
        Rescaled.Expansion likelihood =
                new Rescaled.Expansion(0, new double[1], new DMatrixRMaj(new double[] {curvature}));
        return new EmpiricalExpansion(new double[1], likelihood, 0, new double[1]);
    }
}
