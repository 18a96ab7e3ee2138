package org.recapture.open;

import org.recapture.Require;
import org.recapture.stats.ChiSquareTest;
import org.recapture.stats.Estimate;

/**
 * One value for all intervals, and the test that their own values are equal. If that is rejected, the common value
 * describes none of them.
 *
 * @param common the estimate of the value that the intervals share
 * @param test NaN on 0 df where the data allow no sound test
 */
public record CommonValue(Estimate common, ChiSquareTest test) {
    /** Refuses a null component. */
    public CommonValue {
        Require.nonNull(common, "common");
        Require.nonNull(test, "test");
    }
}
