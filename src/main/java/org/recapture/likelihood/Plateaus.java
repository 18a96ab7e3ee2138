package org.recapture.likelihood;

/**
 * Far out on a logarithmic scale the likelihood is level, so a climb neither finishes its way to infinity nor finds
 * its way back. This tries both for each parameter that is out there.
 */
final class Plateaus {
    /** Where a plateau starts, and the values that are tried on the way back. */
    private static final double EDGE = 5;

    private static final double[] BACK = {2, 4.5, 8, 12};

    private Plateaus() {}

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
