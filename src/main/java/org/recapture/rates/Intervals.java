package org.recapture.rates;

import org.apache.commons.math3.stat.StatUtils;
import org.recapture.likelihood.Range;
import org.recapture.stats.Distributions;

/** The gaps between occasions, which turn a survival for one unit of time into that over an interval. */
public final class Intervals {
    private final double mean;
    private final double shortest;

    public Intervals(double[] gaps) {
        mean = StatUtils.mean(gaps);
        shortest = StatUtils.min(gaps);
    }

    /** The logit of a probability from its log, which keeps its digits near 1. */
    public static double logitOfLog(double log) {
        return log - Math.log(-Math.expm1(log));
    }

    private static double logOfLogit(double logit) {
        return -Distributions.logSum(0, -logit);
    }

    /** The logit of survival for one unit of time, from that over an average interval. */
    public double perUnitOfTime(double logit) {
        return mean == 1 ? logit : logitOfLog(logOfLogit(logit) / mean);
    }

    /** The logit of survival over an average interval, from that for one unit of time. */
    public double perInterval(double logit) {
        return mean == 1 ? logit : logitOfLog(logOfLogit(logit) * mean);
    }

    /** The range of a logit of survival that reaches as far over the shortest interval as another does. */
    public Range ofSurvival(Range ofLogit) {
        double most = ofLogit.most() / Math.min(1, shortest);
        return new Range(-most, most, true, true);
    }
}
