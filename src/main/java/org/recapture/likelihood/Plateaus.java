package org.recapture.likelihood;

import java.util.Arrays;
import java.util.List;
import org.recapture.stats.Vectors;

/**
 * Far out on a logarithmic scale the likelihood is level, so a climb neither finishes its way to infinity nor finds
 * its way back. This tries both for each parameter that is out there.
 */
final class Plateaus {
    /** Where a plateau starts, and the values that are tried on the way back. */
    private static final double EDGE = 5;

    private static final double[] BACK = {2, 4.5, 8, 12};

    /** A start that must be able to come back has each parameter past {@code OUT} moved to {@code IN}. */
    private static final double OUT = 12;

    private static final double IN = 3;

    private Plateaus() {}

    static boolean isOnNone(double[] point) {
        return Arrays.stream(point).allMatch(value -> Math.abs(value) <= OUT);
    }

    /** The point and, if it is on any plateau, the same brought back from them all. */
    static List<double[]> withReturn(double[] point) {
        return isOnNone(point)
                ? List.<double[]>of(point)
                : List.of(
                        point,
                        Vectors.of(
                                point.length, j -> Math.abs(point[j]) > OUT ? Math.copySign(IN, point[j]) : point[j]));
    }

    static Position leave(Position start) {
        Position at = start;
        for (int j = 0; j < at.point().length; j++) {
            Range range = at.ranges().get(j);
            double value = at.point()[j];
            if ((range.openBelow() && value < -EDGE) || (range.openAbove() && value > EDGE)) {
                at = best(at, j, value < 0 ? range.least() : range.most());
            }
        }
        return at;
    }

    private static Position best(Position at, int parameter, double end) {
        // A parameter that does not matter comes back, so that it is not taken for an infinite one.
        Position best = at.with(parameter, Math.copySign(BACK[0], end));
        if (best.value() >= at.value() - at.rounding()) {
            return best;
        }
        best = at;
        for (int i = 1; i < BACK.length && BACK[i] < Math.abs(at.point()[parameter]); i++) {
            Position back = at.with(parameter, Math.copySign(BACK[i], end));
            best = back.value() > best.value() + at.rounding() ? back : best;
        }
        Position out = at.point()[parameter] == end ? at : at.with(parameter, end);
        return out.value() >= best.value() - at.rounding() ? out : best;
    }
}
