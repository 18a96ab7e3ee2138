package org.recapture.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.recapture.Samples.assertClose;

import java.math.BigInteger;
import org.junit.jupiter.api.Test;
import org.recapture.stats.CountConstants;
import org.recapture.stats.Estimate;
import org.recapture.stats.GoodnessOfFit;

class WeightsTest {

    private static GoodnessOfFit withAic(double aic) {
        return new GoodnessOfFit(-aic / 2, CountConstants.UNKNOWN, 0, BigInteger.ONE, 100, 1);
    }

    @Test
    void theAverageAddsTheModelsDisagreementToTheirVariances() {
        Weights weights = new Weights(GoodnessOfFit::relativeAic);
        weights.add(withAic(2 * Math.log(3)), 200, 40);
        weights.add(withAic(0), 100, 20);
        Estimate average = weights.averaged(Estimate.of(0)).orElseThrow();
        assertClose(weights.weight(withAic(0)), 0.75, 1e-14);
        assertClose(average.estimate(), 125, 1e-14);
        assertClose(average.stderr(), Math.sqrt(0.75 * (20 + 25 * 25) + 0.25 * (40 + 75 * 75)), 1e-14);
    }

    @Test
    void aHugeEstimateWithNoWeightCostsNoDigits() {
        Weights weights = new Weights(GoodnessOfFit::relativeAic);
        weights.add(withAic(5000), 1e200, Double.POSITIVE_INFINITY);
        weights.add(withAic(500), 1e22, 1e44);
        weights.add(withAic(0), 1234.5, 4);
        assertThat(weights.averaged(Estimate.of(0))).contains(Estimate.of(1234.5, 2));
    }
}
