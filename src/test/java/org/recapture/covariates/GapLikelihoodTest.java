package org.recapture.covariates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.recapture.closed.ClosedModel;
import org.recapture.data.CaptureData;
import org.recapture.data.GapTable;
import org.recapture.design.Schema;
import org.recapture.io.CaptureFiles;
import org.recapture.io.ReadOptions;
import org.recapture.likelihood.Likelihood;
import org.recapture.stats.Vectors;

class GapLikelihoodTest {
    private static final double STEP = 1e-5;

    @Test
    void theGradientAndTheInformationAreTheDerivativesOfTheValue() {
        CaptureData data = CaptureFiles.read(
                Path.of("validation/simulated/strata-gaps.csv"),
                ReadOptions.defaults().withCovariates("sex", "cut(age, 40)").withMissingEstimated());
        Schema schema =
                ClosedModel.parse("[12,3] + sex + c2:cut(age, 40)").design(data).schema();
        GapTable gaps = data.units().gapTable().orElseThrow();
        GapLikelihood likelihood = new GapLikelihood(gaps, new PatternTable(schema, GapTable.completed(data)));
        double[] point = likelihood.point(
                new double[] {300, 500, 450, 600}, Vectors.of(schema.columns(), j -> 0.3 * Math.sin(j)));

        double[] gradient = likelihood.at(point).gradient();
        DMatrixRMaj information = likelihood.information(point).orElseThrow();

        for (int j = 0; j < point.length; j++) {
            Likelihood.Slope above = likelihood.at(Vectors.plus(point, STEP, Vectors.unit(point.length, j)));
            Likelihood.Slope below = likelihood.at(Vectors.plus(point, -STEP, Vectors.unit(point.length, j)));
            assertThat(gradient[j]).isCloseTo((above.value() - below.value()) / (2 * STEP), within(1e-5));
            for (int k = 0; k < point.length; k++) {
                assertThat(information.get(j, k))
                        .isCloseTo((below.gradient()[k] - above.gradient()[k]) / (2 * STEP), within(1e-5));
            }
        }
    }
}
