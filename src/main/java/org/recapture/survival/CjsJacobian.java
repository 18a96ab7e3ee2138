package org.recapture.survival;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.recapture.columns.PatternColumns;
import org.recapture.likelihood.Confounding;
import org.recapture.likelihood.Judge;
import org.recapture.rates.Guess;

/**
 * The Jacobian of the probabilities that each release which occurred is next caught on each later occasion, at an
 * arbitrary moderate point.
 *
 * <p>A release's probabilities are its first that is not 0, times ratios that all releases share. So a pattern has about
 * three rows for each occasion, and not one for each pair of occasions.
 */
final class CjsJacobian {
    /** The spread of the moderate point's logits. Equal ones would make ridges that the model does not have. */
    private static final double SPREAD = 0.3;

    private final CjsLikelihood likelihood;
    private final Confounding ridges;
    private final Chain chain;
    private final int intervals;

    private CjsJacobian(CjsLikelihood likelihood) {
        this.likelihood = likelihood;
        intervals = likelihood.intervals;
        ridges = new Confounding(likelihood.size());
        chain = new Chain(likelihood.gaps, likelihood.slots());
    }

    /** The ridges that any data with these releases would have. */
    static Confounding ridges(CjsLikelihood likelihood) {
        return new CjsJacobian(likelihood).find(Optional.empty());
    }

    /** The ridges once the probabilities that are 0 at a fitted point stay so. */
    static Confounding ridgesWithZeros(CjsLikelihood likelihood, double[] fitted) {
        return new CjsJacobian(likelihood).find(Optional.of(likelihood.centredCoefficients(fitted)));
    }

    private Confounding find(Optional<double[]> fitted) {
        double[] moderate = likelihood.centredCoefficients(likelihood.start(new Guess(0, SPREAD, new Random(1))));
        for (int group = 0; group < likelihood.groups.size(); group++) {
            List<Releases> patterns = likelihood.groups.get(group);
            PatternColumns.Cursor cursor = likelihood.columns.get(group).cursor();
            for (int pattern = 0; pattern < patterns.size() && ridges.lostParameters() > 0; pattern++) {
                cursor.at(pattern).toBasis(moderate, chain.logits);
                IntStream.range(0, likelihood.slots()).forEach(chain::update);
                addRows(
                        patterns.get(pattern),
                        cursor,
                        fitted.map(point -> zerosAt(point, cursor)).orElse(slot -> false));
            }
        }
        return ridges;
    }

    private IntPredicate zerosAt(double[] coefficients, PatternColumns.Cursor cursor) {
        double[] logits = cursor.toBasis(coefficients, new double[likelihood.slots()]);
        return slot -> Judge.isNearlyNever(
                likelihood.isCapture(slot) ? logits[slot] : likelihood.timeScale.perInterval(logits[slot]));
    }

    private void addRows(Releases pattern, PatternColumns.Cursor cursor, IntPredicate isZero) {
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
                ridges.ruleOut(likelihood.toCentred.transposedTimes(ofColumns));
                return;
            }
        }
    }
}
