package org.recapture.likelihood;

import java.util.OptionalDouble;
import org.recapture.Internal;

/**
 * The values that a parameter can take. A closed end is a bound, which a fit can rest on. An open end stands for
 * infinity, and suits a logarithm or a logit: on those scales a ridge to infinity is a straight line.
 */
@Internal
public record Range(double least, double most, boolean openBelow, boolean openAbove) {
    /** {@code exp(-FAR)} is lost beside 1. */
    public static final double FAR = 36;

    /** For a logit or a logarithm. */
    public static final Range ANY = new Range(-FAR, FAR, true, true);

    /** For the logarithm of a probability, which can be exactly 1. */
    public static final Range AT_MOST_ZERO = new Range(-FAR, 0, true, false);

    public static final Range AT_LEAST_ZERO = new Range(0, FAR, false, true);

    public static Range fixed(double value) {
        return new Range(value, value, false, false);
    }

    /** The end that a fit can rest on, if just one is closed. */
    public OptionalDouble bound() {
        if (openBelow == openAbove) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(openBelow ? most : least);
    }

    /** The range with each end that stands for infinity twice as far out. */
    Range widened() {
        return new Range(
                openBelow ? least - Math.abs(least) : least,
                openAbove ? most + Math.abs(most) : most,
                openBelow,
                openAbove);
    }

    double clamp(double value) {
        return Math.min(most, Math.max(least, value));
    }

    /** Whether the value is at an end, with a slope beyond a tolerance that leads out of the range. */
    boolean stops(double value, double slope, double tolerance) {
        return least == most || (value <= least && slope < -tolerance) || (value >= most && slope > tolerance);
    }

    boolean isOpenEnd(double value) {
        return (openBelow && value <= least) || (openAbove && value >= most);
    }

    /** The end on the side of a number's sign, which is infinite if that end is open. */
    double limitTowards(double side) {
        if (side < 0) {
            return openBelow ? Double.NEGATIVE_INFINITY : least;
        }
        return openAbove ? Double.POSITIVE_INFINITY : most;
    }
}
