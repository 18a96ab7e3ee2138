package org.recapture.popan;

import org.recapture.stats.FallingFactorial;
import org.recapture.stats.Vectors;

/**
 * One group's log-likelihood at some rates, with its gradient. N takes its likeliest value for them. The search
 * evaluates this tens of thousands of times, so the derivatives are written out.
 */
final class PopanTerms {
    final PopanRates gradient;

    /** The expected units seen, on the scale of the entry weights. */
    final double expectedSeen;

    private final PopanGroup data;
    private final PopanRates rates;
    private final int occasions;
    private final double[] survival;
    private final double[] capture;
    private final double[] miss;

    /** The units that are present and not yet caught. */
    private final double[] waiting;

    private double value;

    /**
     * Only the ratios of the entry weights matter. The group that {@code setsScale} has one more term, which is 0 when
     * they predict its units seen and negative otherwise.
     */
    PopanTerms(PopanGroup data, PopanRates rates, boolean setsScale) {
        this.data = data;
        this.rates = rates;
        occasions = data.occasions();
        gradient = PopanRates.zeros(occasions);
        survival = Vectors.of(occasions - 1, i -> Math.exp(rates.logSurvival()[i]));
        capture = Vectors.of(occasions, i -> Math.exp(rates.logCapture()[i]));
        miss = Vectors.of(occasions, i -> complement(capture[i], rates.logCapture()[i]));
        waiting = rates.entry().clone();
        for (int i = 1; i < occasions; i++) {
            waiting[i] += waiting[i - 1] * miss[i - 1] * survival[i - 1];
        }
        expectedSeen = Vectors.dot(waiting, capture);
        addRecaptures();
        addFirstCaptures(setsScale);
    }

    double value() {
        return value;
    }

    private static double complement(double probability, double log) {
        return probability < 0.9 ? 1 - probability : -Math.expm1(log);
    }

    private void addRecaptures() {
        double[] neverAgain = new double[occasions];
        neverAgain[occasions - 1] = 1;
        for (int i = occasions - 2; i >= 0; i--) {
            neverAgain[i] =
                    complement(survival[i], rates.logSurvival()[i]) + survival[i] * miss[i + 1] * neverAgain[i + 1];
        }
        double byNeverAgain = 0;
        for (int i = 0; i < occasions - 1; i++) {
            double gone = data.released()[i] - data.seenAgain()[i];
            double survived = data.seenAgain()[i] + data.missed()[i];
            double missed = data.missed()[i + 1];
            value += timesLog(gone, neverAgain[i]) + survived * rates.logSurvival()[i] + timesLog(missed, miss[i + 1]);
            byNeverAgain += over(gone, neverAgain[i]);
            gradient.logSurvival()[i] += survived + byNeverAgain * survival[i] * (miss[i + 1] * neverAgain[i + 1] - 1);
            gradient.logCapture()[i + 1] -=
                    capture[i + 1] * (over(missed, miss[i + 1]) + byNeverAgain * survival[i] * neverAgain[i + 1]);
            byNeverAgain *= survival[i] * miss[i + 1];
        }
    }

    private void addFirstCaptures(boolean setsScale) {
        double seen = data.seen();
        double entering = Vectors.sum(rates.entry());
        double probability = Math.min(1, expectedSeen / entering);
        double unseen = FallingFactorial.likeliestUnseen(seen, probability);
        value += FallingFactorial.of(seen, unseen).log()
                - seen * Math.log(entering)
                + (unseen == 0 ? 0 : unseen * Math.log1p(-probability));
        double bySeen = -over(unseen, entering - expectedSeen);
        double byEntering = -(seen + bySeen * expectedSeen) / entering;
        if (setsScale) {
            value += seen * Math.log(expectedSeen / seen) - (expectedSeen - seen);
            bySeen += seen / expectedSeen - 1;
        }
        double byNextWaiting = 0;
        for (int i = occasions - 1; i >= 0; i--) {
            double first = data.caught()[i] - data.recaptured()[i];
            double carried = i < occasions - 1 ? byNextWaiting * survival[i] : 0;
            value += timesLog(first, waiting[i]) + data.caught()[i] * rates.logCapture()[i];
            gradient.logCapture()[i] += data.caught()[i] + waiting[i] * capture[i] * (bySeen - carried);
            if (i < occasions - 1) {
                gradient.logSurvival()[i] += carried * waiting[i] * miss[i];
            }
            byNextWaiting = over(first, waiting[i]) + bySeen * capture[i] + carried * miss[i];
            gradient.entry()[i] = byNextWaiting + byEntering;
        }
    }

    private static double timesLog(double count, double probability) {
        return count == 0 ? 0 : count * Math.log(probability);
    }

    private static double over(double count, double divisor) {
        return count == 0 ? 0 : count / divisor;
    }
}
