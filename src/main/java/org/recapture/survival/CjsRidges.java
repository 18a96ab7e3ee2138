package org.recapture.survival;

import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.recapture.algebra.Subspace;
import org.recapture.likelihood.Rescaled;
import org.recapture.poisson.PatternColumns;

/**
 * The directions in which the parameters can move without changing the probability that any release which occurred is
 * next caught on any later occasion: the null space of those probabilities' Jacobian, at an arbitrary moderate point.
 *
 * <p>A release's probabilities are its first that is not 0, times ratios that all releases share. So a pattern has about
 * three rows for each occasion, and not one for each pair of occasions.
 */
final class CjsRidges {
    private final CjsLikelihood likelihood;
    private final Subspace ridges;
    private final Chain chain;
    private final int intervals;

    /** The slots whose logit at some coefficients is below this are held at a probability of 0. */
    CjsRidges(CjsLikelihood likelihood, double[] fitted, double zeroSurvival, double zeroCapture) {
        this.likelihood = likelihood;
        intervals = likelihood.intervals;
        ridges = Subspace.whole(likelihood.size());
        chain = new Chain(likelihood.gaps, likelihood.slots());
        Random random = new Random(1);
        double[] moderate = likelihood.coefficients(
                likelihood.point(() -> 0.3 + random.nextDouble(), () -> random.nextDouble() - 1));
        double[] atFit = new double[likelihood.slots()];
        for (int group = 0; group < likelihood.groups.size(); group++) {
            PatternColumns.Cursor cursor = likelihood.columns.get(group).cursor();
            for (int s = 0; s < likelihood.groups.get(group).size() && ridges.dimension() > 0; s++) {
                cursor.at(s).toBasis(moderate, chain.logits);
                cursor.toBasis(fitted, atFit);
                IntStream.range(0, atFit.length).forEach(chain::update);
                cut(
                        likelihood.groups.get(group).get(s),
                        cursor,
                        slot -> atFit[slot] < (slot / intervals == 1 ? zeroCapture : zeroSurvival));
            }
        }
    }

    private void cut(Releases pattern, PatternColumns.Cursor cursor, IntPredicate isZero) {
        boolean[] reached = new boolean[intervals];
        for (int event : pattern.events()) {
            int kind = event / (intervals + 1);
            int interval = event % (intervals + 1);
            if (kind >= Releases.RELEASED) {
                follow(
                        new double[likelihood.slots()],
                        kind == Releases.RELEASED_NEW ? 2 * intervals + interval : interval,
                        reached,
                        cursor,
                        isZero);
            }
        }
        for (int i = 0; i < intervals - 1; i++) {
            if (reached[i]) {
                // Missed, and not caught, at the end of this interval.
                double[] ratio = new double[likelihood.slots()];
                ratio[intervals + i] = -1;
                follow(ratio, i + 1, reached, cursor, isZero);
            }
        }
    }

    /** Adds the log of surviving from a slot to the first capture that can happen, and takes that row's direction away. */
    private void follow(double[] row, int from, boolean[] reached, PatternColumns.Cursor cursor, IntPredicate isZero) {
        for (int i = from % intervals, slot = from; i < intervals && !isZero.test(slot); slot = ++i) {
            row[slot] += chain.logSlope[slot];
            if (!isZero.test(intervals + i)) {
                row[intervals + i] += chain.logSlope[intervals + i];
                reached[i] = true;
                double[] ofColumns = new double[likelihood.size()];
                cursor.addRow(1, row, ofColumns);
                ridges.cut(Rescaled.pull(likelihood.scaling, ofColumns));
                return;
            }
        }
    }

    int rank() {
        return likelihood.size() - ridges.dimension();
    }

    /** Whether a linear function of the parameters changes along a ridge. */
    boolean moves(double[] row) {
        return ridges.moves(row);
    }
}
