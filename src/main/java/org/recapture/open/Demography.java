package org.recapture.open;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.recapture.design.Term;
import org.recapture.stats.Real;

/**
 * Turns the coefficients of Cormack's (1989) log-linear model into survival, abundance and arrivals. The open model and
 * the robust design differ only in how they give each period's odds of capture.
 *
 * <p>The coefficients are g, then a[1..I-1] on "first caught after period j", then b[1..I-1] on "last caught by period
 * I - j". The recursions run on logarithms, so they hold at the huge coefficients that stand for a boundary fit.
 */
final class Demography {
    final Real[] capture;
    final Real[] survival;
    final Real[] abundance;
    final Real[] arrivals;
    final Real[] growth;

    private final Real[] coefficients;
    private final int periods;

    /** The excluded histories' {@code sum(y - mu)} is added to each abundance. */
    Demography(Real[] coefficients, Real[] logOdds, double excluded) {
        this.coefficients = coefficients;
        periods = logOdds.length;
        capture = Arrays.stream(logOdds).map(Real::logistic).toArray(Real[]::new);
        Real[] logEntry = logRatios(j -> coefficients[j], j -> logOdds[j - 1]);
        Real[] logExit = logRatios(j -> coefficients[periods - 1 + j], j -> logOdds[periods - j]);
        Real logSize = coefficients[0];
        for (int i = 0; i < periods; i++) {
            logSize = logSize.plus(logOdds[i].softplus()).plus(i == 0 ? Real.constant(0) : logExit[i - 1]);
        }
        survival = new Real[periods - 1];
        abundance = new Real[periods];
        arrivals = new Real[periods - 1];
        growth = new Real[periods - 1];
        abundance[0] = logSize.exp().plus(excluded);
        for (int i = 0; i < periods - 1; i++) {
            Real logSurvival = logExit[periods - 2 - i].negate();
            survival[i] = logSurvival.exp();
            logSize = logSize.plus(logSurvival).plus(logEntry[i]);
            abundance[i + 1] = logSize.exp().plus(excluded);
            arrivals[i] = logSize.exp().times(logEntry[i].negate().expm1().negate());
            if (excluded != 0) {
                arrivals[i] = arrivals[i].plus(survival[i].complement().times(excluded));
            }
            growth[i] = excluded == 0 ? logSurvival.plus(logEntry[i]).exp() : abundance[i + 1].over(abundance[i]);
        }
    }

    /**
     * Walking inwards from one end of the study, the log of {@code 1 + U[j] / sum U[0..j-1]}: minus the log of survival
     * from the last period, or of seniority from the first. The walk carries the probability that a unit is never seen
     * between its period and that end.
     */
    private Real[] logRatios(IntFunction<Real> coefficient, IntFunction<Real> logOdds) {
        Real[] ratios = new Real[periods - 1];
        Real logUnseen = Real.constant(0);
        Real logSeen = Real.constant(Double.NEGATIVE_INFINITY);
        for (int j = 1; j < periods; j++) {
            Real odds = logOdds.apply(j);
            Real seen = logSeen.logSum(logUnseen.minus(odds.negate().softplus()));
            Real unseen = logUnseen.minus(odds.softplus()).plus(coefficient.apply(j));
            ratios[j - 1] = seen.logSum(unseen);
            logSeen = seen.minus(ratios[j - 1]);
            logUnseen = unseen.minus(ratios[j - 1]);
        }
        return ratios;
    }

    /** The units ever present, when every period's capture probability is known. */
    Real firstAndArrivals() {
        return Arrays.stream(arrivals).reduce(abundance[0], Real::plus);
    }

    /** The units never caught that were present in some period other than the first and the last. */
    Real unseenInside() {
        Real[] logExits = new Real[periods];
        logExits[0] = coefficients[0];
        for (int j = 1; j < periods; j++) {
            logExits[j] = logExits[j - 1].plus(coefficients[periods - 1 + j]);
        }
        Real unseen = Real.constant(0);
        Real logEntries = Real.constant(0);
        for (int entry = 2; entry < periods; entry++) {
            logEntries = logEntries.plus(coefficients[entry - 1]);
            Real upToNow = logEntries.plus(logExits[periods - entry]).exp();
            unseen = unseen.plus(
                    entry == 2
                            ? upToNow
                            : upToNow.times(
                                    coefficients[entry - 1].negate().expm1().negate()));
        }
        return unseen;
    }

    /** The a and b terms for periods that end on these occasions. Where the ends' capture odds are placeholders, three are free. */
    static List<Term> terms(int[] ends, boolean endsKnown, boolean bounded) {
        int periods = ends.length;
        List<Term> terms = new ArrayList<>();
        for (int j = 1; j < periods; j++) {
            Term entry = Term.firstAfter("entry" + j, ends[j - 1]);
            terms.add(bounded && (endsKnown || (j > 1 && j < periods - 1)) ? entry.nonNegative() : entry);
        }
        for (int j = 1; j < periods; j++) {
            Term exit = Term.lastBy("exit" + (periods - j), ends[periods - j - 1]);
            terms.add(bounded && (endsKnown || j > 1) ? exit.nonNegative() : exit);
        }
        return terms;
    }
}
