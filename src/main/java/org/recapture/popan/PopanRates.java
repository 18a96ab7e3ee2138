package org.recapture.popan;

/**
 * One group's values by occasion, in the superpopulation model.
 *
 * @param logSurvival over each whole interval
 * @param entry in proportion to the shares that enter
 */
record PopanRates(double[] logSurvival, double[] logCapture, double[] entry) {
    static PopanRates zeros(int occasions) {
        return new PopanRates(new double[occasions - 1], new double[occasions], new double[occasions]);
    }
}
