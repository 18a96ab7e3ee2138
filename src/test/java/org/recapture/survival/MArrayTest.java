package org.recapture.survival;

import static org.assertj.core.api.Assertions.assertThat;
import static org.recapture.Samples.assertClose;

import org.junit.jupiter.api.Test;
import org.recapture.Samples;
import org.recapture.stats.Distributions;

class MArrayTest {
    @Test
    void expectedCountsWithTransientsLeaveNoResidual() {
        // 1000 released on each of two occasions. A new unit survives with 0.5 and an old one with 0.8; capture is 0.6.
        CjsFit fit = CjsModel.of("~ new", "constant")
                .fit(Samples.histories("111:144 110:156 101:96 100:604 011:300 010:700"));
        assertClose(
                fit.coefficient("survival new").estimate().orElseThrow().estimate(), -Distributions.logit(0.8), 1e-6);
        assertThat(fit.residuals()).isNotEmpty().allSatisfy(cell -> assertClose(cell.fitted(), cell.observed(), 1e-6));
    }
}
