package org.recapture.open;

import org.recapture.stats.ChiSquareTest;
import org.recapture.stats.Estimate;

/**
 * One value for all intervals, and the test that their own values are equal. If that is rejected, the common value
 * describes none of them.
 *
 * @param test NaN on 0 df where the data allow no sound test
 */
public record CommonValue(Estimate common, ChiSquareTest test) {}
