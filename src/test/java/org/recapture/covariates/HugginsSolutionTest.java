package org.recapture.covariates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.recapture.Samples.assertClose;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.recapture.closed.ClosedFit;
import org.recapture.closed.ClosedModel;
import org.recapture.io.CaptureFiles;
import org.recapture.io.ReadOptions;

class HugginsSolutionTest {
    private static ClosedFit fit(String model, String file) {
        return ClosedModel.parse(model)
                .fit(CaptureFiles.read(
                        Path.of("src/test/resources/faults", file),
                        ReadOptions.defaults().withCovariates("w")));
    }

    @Test
    void aShiftThatDependsOnACovariateLeavesTheFirstCapturesASecondPeak() {
        ClosedFit fit = fit("Mb + w + d:w", "shift-second-peak.csv");
        // From the likelihood of the first captures alone, maximised by Nelder and Mead's method. The lower peak gives
        // 60.2.
        assertClose(fit.abundance().orElseThrow().estimate(), 101741.3, 1e-5);
    }

    @Test
    void aProfileThatRisesAgainTowardsAnInfinitePopulationHasNoLowerLimit() {
        assertThat(fit("Mtb + w", "mtb-far-peak.csv")
                        .profileInterval("c2", 0.95)
                        .lower())
                .isInfinite();
    }

    @Test
    void aLevelProfileHasNoLimitHoweverLargeTheStandardError() {
        ClosedFit fit = fit("Mb + w", "level-profile.csv");
        assertThat(fit.coefficient("k").estimate().orElseThrow().stderr()).isGreaterThan(50);
        assertThat(fit.profileInterval("k", 0.95).lower()).isInfinite();
    }
}
