package org.recapture.stats;

import org.recapture.Internal;

/** A running sum that keeps its rounding error (Kahan), so that a likelihood of many units is smooth enough for a line search. */
@Internal
public final class Sum {
    private double value;
    private double lost;

    public void add(double term) {
        double corrected = term - lost;
        double next = value + corrected;
        lost = Double.isFinite(next) ? (next - value) - corrected : 0;
        value = next;
    }

    public double value() {
        return value;
    }
}
