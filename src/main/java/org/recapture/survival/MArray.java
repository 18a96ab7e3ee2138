package org.recapture.survival;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.recapture.columns.PatternColumns;
import org.recapture.data.Histories;
import org.recapture.gof.NextCaptures;
import org.recapture.stats.Residual;
import org.recapture.stats.Vectors;

/** The m-array of a fit: the units released on each occasion, by when they were next caught, observed and expected. */
final class MArray {
    private final CjsLikelihood likelihood;
    private final int intervals;
    private final double[] coefficients;
    private final Chain chain;

    MArray(CjsLikelihood likelihood, double[] point) {
        this.likelihood = likelihood;
        intervals = likelihood.intervals;
        coefficients = likelihood.centredCoefficients(point);
        chain = new Chain(likelihood.gaps, likelihood.slots());
    }

    /** A group's cells, for each occasion on which it had a release, with a label after each name. */
    List<Residual> residuals(int group, Histories histories, String label) {
        NextCaptures observed = new NextCaptures(histories);
        double[][] expected = expected(group);
        List<Residual> residuals = new ArrayList<>();
        for (int release = 1; release <= intervals; release++) {
            double[] row = observed.released(release);
            if (Vectors.sum(row) > 0) {
                for (int next = release + 1; next <= intervals + 1; next++) {
                    residuals.add(new Residual(release + " to " + next + label, 0, row[next], expected[release][next]));
                }
                residuals.add(new Residual(release + " to never" + label, 0, row[0], expected[release][0]));
            }
        }
        return residuals;
    }

    /** Numbered as {@link NextCaptures#released} is. */
    private double[][] expected(int group) {
        double[][] expected = new double[intervals + 1][intervals + 2];
        List<Releases> patterns = likelihood.groups.get(group);
        PatternColumns.Cursor cursor = likelihood.columns.get(group).cursor();
        for (int pattern = 0; pattern < patterns.size(); pattern++) {
            cursor.at(pattern).toBasis(coefficients, chain.logits);
            IntStream.range(0, likelihood.slots()).forEach(chain::update);
            Releases own = patterns.get(pattern);
            for (int e = 0; e < own.events().length; e++) {
                int kind = own.events()[e] / (intervals + 1);
                int interval = own.events()[e] % (intervals + 1);
                if (kind >= Releases.RELEASED) {
                    follow(own.counts()[e], interval, kind == Releases.RELEASED_NEW, expected[interval + 1]);
                }
            }
        }
        return expected;
    }

    /** Shares out the units released at the start of an interval. */
    private void follow(double released, int from, boolean areNew, double[] row) {
        double uncaught = released;
        for (int i = from; i < intervals; i++) {
            int survival = areNew && i == from ? 2 * intervals + i : i;
            double alive = uncaught * chain.chance[survival];
            row[0] += uncaught * chain.complement[survival];
            row[i + 2] += alive * chain.chance[intervals + i];
            uncaught = alive * chain.complement[intervals + i];
        }
        row[0] += uncaught;
    }
}
