package org.recapture.survival;

import java.util.Arrays;

/** One pattern's probabilities and likelihood, from the logits in its slots. A slot whose logit has not changed is not worked out again. For one thread. */
final class Chain {
    final double[] logits;

    /** The derivative of the log-likelihood in each logit. */
    final double[] slopes;

    /** Each slot's probability, which for survival is over the whole interval; its complement; and its log. */
    final double[] chance;

    final double[] complement;
    private final double[] log;

    /** The derivative of that log in the logit. */
    final double[] logSlope;

    private final double[] gaps;
    private final int intervals;
    private final double[] known;

    /** For each occasion, the probability that a unit alive then is never seen later, and the likelihood's derivative in that. */
    private final double[] neverAgain;

    private final double[] byNeverAgain;

    Chain(double[] gaps, int slots) {
        this.gaps = gaps;
        intervals = gaps.length;
        logits = new double[slots];
        slopes = new double[slots];
        chance = new double[slots];
        complement = new double[slots];
        log = new double[slots];
        logSlope = new double[slots];
        known = new double[slots];
        Arrays.fill(known, Double.NaN);
        neverAgain = new double[intervals + 1];
        byNeverAgain = new double[intervals + 1];
    }

    void update(int slot) {
        double logit = logits[slot];
        if (logit == known[slot]) {
            return;
        }
        known[slot] = logit;
        double odds = Math.exp(-Math.abs(logit));
        double larger = 1 / (1 + odds);
        double gap = slot / intervals == 1 ? 1 : gaps[slot % intervals];
        chance[slot] = logit > 0 ? larger : odds * larger;
        complement[slot] = logit > 0 ? odds * larger : larger;
        logSlope[slot] = gap * complement[slot];
        log[slot] = Double.NaN;
        if (gap != 1) {
            log[slot] = gap * (Math.min(0, logit) - Math.log1p(odds));
            chance[slot] = Math.exp(log[slot]);
            complement[slot] = -Math.expm1(log[slot]);
        }
    }

    private double log(int slot) {
        if (Double.isNaN(log[slot])) {
            log[slot] = Math.log(chance[slot]);
        }
        return log[slot];
    }

    double logLikelihood(Releases pattern) {
        Arrays.fill(slopes, 0);
        Arrays.fill(byNeverAgain, 0);
        neverAgain[intervals] = 1;
        for (int i = intervals - 1; i >= pattern.first(); i--) {
            update(i);
            update(intervals + i);
            neverAgain[i] = neverAgain(i, i);
        }
        double value = 0;
        for (int e = 0; e < pattern.events().length; e++) {
            int kind = pattern.events()[e] / (intervals + 1);
            value += kind < Releases.RELEASED
                    ? event(kind, pattern.events()[e] - kind * (intervals + 1), pattern.counts()[e])
                    : 0;
        }
        for (int i = pattern.first(); i < intervals; i++) {
            passOn(i, i, byNeverAgain[i]);
        }
        return value;
    }

    private double neverAgain(int slot, int interval) {
        return complement[slot] + chance[slot] * complement[intervals + interval] * neverAgain[interval + 1];
    }

    /** Carries a derivative in one interval's probability of never being seen again to its logits, and to the next interval's. */
    private void passOn(int slot, int interval, double derivative) {
        int next = intervals + interval;
        double missed = derivative * chance[slot] * complement[next];
        slopes[slot] += logSlope[slot] * (missed * neverAgain[interval + 1] - derivative * chance[slot]);
        slopes[next] -= missed * chance[next] * neverAgain[interval + 1];
        byNeverAgain[interval + 1] += missed;
    }

    private double event(int kind, int interval, double count) {
        int slot = interval
                + intervals
                        * (kind == Releases.CAUGHT || kind == Releases.MISSED
                                ? 1
                                : kind == Releases.SURVIVED_NEW || kind == Releases.GONE_NEW ? 2 : 0);
        update(slot);
        switch (kind) {
            case Releases.MISSED -> {
                slopes[slot] -= count * chance[slot];
                return count * Math.log(complement[slot]);
            }
            case Releases.GONE, Releases.GONE_NEW -> {
                double never = neverAgain(slot, interval);
                passOn(slot, interval, count / never);
                return count * Math.log(never);
            }
            default -> {
                slopes[slot] += count * logSlope[slot];
                return count * log(slot);
            }
        }
    }
}
