package org.recapture.rates;

import java.util.Random;

/**
 * Draws the rates of a starting point, as logits.
 *
 * @param captureLevel about which the logits of capture lie
 * @param spread their standard deviation about it
 */
public record Guess(double captureLevel, double spread, Random random) {
    public double capture() {
        return captureLevel + noise();
    }

    /** Over an average interval. It falls as capture rises, since the data fix their product best. */
    public double survival() {
        return 1 - captureLevel / 2 + noise();
    }

    /** A departure from any other level. */
    public double noise() {
        return spread * random.nextGaussian();
    }
}
