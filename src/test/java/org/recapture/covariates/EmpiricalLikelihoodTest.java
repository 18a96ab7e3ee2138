package org.recapture.covariates;

import static org.recapture.Samples.assertClose;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.recapture.closed.ClosedModel;
import org.recapture.data.CaptureData;
import org.recapture.io.CaptureFiles;
import org.recapture.io.ReadOptions;
import org.recapture.stats.Interval;

class EmpiricalLikelihoodTest {
    @Test
    void theUpperLimitFollowsThePatternThatCanTakeMostOfTheUnseen() {
        CaptureData data = CaptureFiles.read(
                Path.of("src/test/resources/faults/profile-second-peak.csv"),
                ReadOptions.defaults().withCovariates("sex", "year"));
        Interval limits =
                ClosedModel.parse("Mth Darroch + sex*year + tau:sex").fit(data).interval(0.95);
        // From a separate empirical likelihood, climbed from several starts.
        assertClose(limits.lower(), 88.661, 1e-4);
        assertClose(limits.upper(), 295.518, 1e-4);
    }
}
