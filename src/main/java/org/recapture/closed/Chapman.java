package org.recapture.closed;

import org.recapture.Internal;
import org.recapture.stats.Estimate;

/** Chapman's (1951) nearly unbiased estimate from two samples. */
@Internal
public final class Chapman {
    private Chapman() {}

    public static double size(double marked, double caught, double recaptured) {
        return (marked + 1) * (caught + 1) / (recaptured + 1) - 1;
    }

    public static Estimate estimate(double marked, double caught, double recaptured) {
        double variance = (marked + 1)
                * (caught + 1)
                * (marked - recaptured)
                * (caught - recaptured)
                / ((recaptured + 1) * (recaptured + 1) * (recaptured + 2));
        return Estimate.of(size(marked, caught, recaptured), Math.sqrt(variance));
    }
}
