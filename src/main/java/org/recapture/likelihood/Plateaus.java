package org.recapture.likelihood;

import java.util.Arrays;
import java.util.List;
import org.recapture.stats.Vectors;

/**
 * Far out on a logarithmic scale the likelihood is level, so a climb neither finishes its way to infinity nor finds
 * its way back. This tries both for each parameter that is out there. It only moves the climb: {@link Judge} gives the verdict.
 */
final class Plateaus {
    /** Past this logit a probability is within 1% of its bound, and its slope starts to fade. */
    private static final double EDGE = 5;

    /** Past this the slope is too faint for a climb to follow back. */
    private static final double OUT = 12;

    /** Where a start is put that must be able to come back. */
    private static final double IN = 3;

    /** A parameter that fits as well here does not matter, and stays here so that it is not taken for an infinite one. */
    private static final double HOME = 2;

    /** The places that are tried on the way back, from the edge outwards. */
    private static final double[] WAY_BACK = {4.5, Judge.RUNNING_OFF, OUT};

    private Plateaus() {}

    static boolean isOnNone(double[] point) {
        return Arrays.stream(point).allMatch(value -> Math.abs(value) <= OUT);
    }

    /** The point and, if it is on any plateau, the same brought back from them all. */
    static List<double[]> withReturn(double[] point) {
        if (isOnNone(point)) {
            return List.<double[]>of(point);
        }
        return List.of(
                point,
                Vectors.of(point.length, j -> Math.abs(point[j]) > OUT ? Math.copySign(IN, point[j]) : point[j]));
    }

    /** Moves each parameter that is on a plateau to the best place along it. */
    static Position leave(Position start) {
        Position at = start;
        for (int j = 0; j < at.point().length; j++) {
            Range range = at.ranges().get(j);
            double value = at.point()[j];
            if ((range.openBelow() && value < -EDGE) || (range.openAbove() && value > EDGE)) {
                at = bestAlong(at, j, value < 0 ? range.least() : range.most());
            }
        }
        return at;
    }

    /** Of places that fit equally well, home comes first and then the end. */
    private static Position bestAlong(Position at, int parameter, double end) {
        Position home = at.with(parameter, Math.copySign(HOME, end));
        if (home.value() >= at.value() - at.rounding()) {
            return home;
        }
        double value = at.point()[parameter];
        Position best = at;
        for (int i = 0; i < WAY_BACK.length && WAY_BACK[i] < Math.abs(value); i++) {
            Position back = at.with(parameter, Math.copySign(WAY_BACK[i], end));
            best = back.value() > best.value() + at.rounding() ? back : best;
        }
        Position out = value == end ? at : at.with(parameter, end);
        return out.value() >= best.value() - at.rounding() ? out : best;
    }
}
