package org.recapture.covariates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.recapture.closed.ClosedFit;
import org.recapture.closed.ClosedModel;
import org.recapture.io.CaptureFiles;
import org.recapture.io.ReadOptions;
import org.recapture.stats.Status;

class GapMaximumTest {
    private static final String TWO_PEAKS = """
            sex,c1,c2,c3,count
            ,1,1,0,29
            ,0,1,0,19
            ,0,0,1,28
            ,1,0,0,60
            ,1,1,1,22
            ,0,1,1,11
            ,1,0,1,14
            c,0,0,1,4
            a,1,0,0,1
            a,1,1,1,1
            a,1,1,0,5
            b,0,1,0,2
            c,0,1,0,1
            b,1,1,0,1
            c,1,0,1,1
            a,0,1,0,3
            c,1,1,1,1
            b,0,1,1,1
            b,0,0,1,1
            a,0,0,1,2
            """;

    private static final String CURVED_RIDGE = """
            sex,c1,c2,c3,count
            ,1,0,1,11
            ,1,1,0,1
            ,0,1,0,4
            ,0,0,1,8
            ,1,1,1,6
            b,0,1,1,1
            ,0,1,1,7
            c,1,1,1,2
            c,1,0,1,2
            b,0,0,1,2
            a,0,0,1,1
            ,1,0,0,3
            b,1,0,1,1
            """;

    private static ClosedFit fit(String model, String file) {
        ReadOptions options = ReadOptions.defaults().withCovariates("sex").withMissingEstimated();
        return ClosedModel.parse(model)
                .fit(CaptureFiles.read(
                        new ByteArrayInputStream(file.getBytes(StandardCharsets.UTF_8)), "study.csv", options));
    }

    /** The height is that of a direct maximisation from random starts. The climb from equal shares ends at -22.060. */
    @Test
    void theHigherOfTwoPeaksIsFoundAndTheOtherIsWarnedOf() {
        ClosedFit fit = fit("[13,2] + sex + c1:sex", TWO_PEAKS);

        assertThat(fit.goodnessOfFit().logLikelihood().orElseThrow()).isCloseTo(-21.148, within(1e-3));
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("another peak"));
    }

    @Test
    void aSizeThatGrowsWithoutEndAlongACurvedRidgeIsNoEstimate() {
        ClosedFit fit = fit("Mt + .:sex", CURVED_RIDGE);

        assertThat(fit.status()).isEqualTo(Status.UNESTIMABLE);
        assertThat(fit.goodnessOfFit().logLikelihood().orElseThrow()).isCloseTo(-8.4356028, within(1e-7));
    }
}
