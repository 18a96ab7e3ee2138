package org.recapture.poisson;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.recapture.likelihood.Likelihood;
import org.recapture.likelihood.Range;
import org.recapture.likelihood.Surface;
import org.recapture.stats.Coefficient;
import org.recapture.stats.Interval;
import org.recapture.stats.Real;
import org.recapture.stats.Vectors;

/**
 * Profile limits under a Poisson likelihood, bounds included. The search runs on scaled coefficients, each multiplied
 * by its column's typical size, and over all cells: holding a value can bring a vanished cell back.
 */
public final class GlmProfiles {
    /** How far below the others a vanishing cell starts: too low to count, and high enough to leave a slope. */
    private static final double NEAR = 15;

    private static final double WIDEST = 1e5;

    private final RecessionCone cone;
    private final double[] units;
    private final Surface surface;

    GlmProfiles(
            Design design,
            Observations observed,
            Face face,
            double[] finite,
            boolean[] aliased,
            double kernel,
            double chat) {
        cone = face.cone();
        units = cone.scaled(Vectors.of(finite.length, j -> 1));
        double[] top = Vectors.of(finite.length, j -> (finite[j] + NEAR * face.escape()[j]) / units[j]);
        List<Range> ranges = IntStream.range(0, top.length)
                .mapToObj(j -> aliased[j]
                        ? Range.fixed(top[j])
                        : new Range(cone.bounds(j) ? 0 : -WIDEST, WIDEST, false, false))
                .toList();
        surface = new Surface(new Poisson(design, observed.totals, units), ranges, top, kernel, chat, List.of());
    }

    private record Poisson(Design design, double[] totals, double[] units) implements Likelihood {
        @Override
        public Slope at(double[] scaled) {
            double[] coefficients = coefficients(scaled);
            Moments sums = design.firstMoments(coefficients);
            double total = Math.exp(sums.logTotal());
            return new Slope(
                    Vectors.dot(totals, coefficients) - total,
                    Vectors.of(units.length, j -> units[j] * (totals[j] - total * sums.mean()[j])));
        }

        @Override
        public Optional<DMatrixRMaj> information(double[] scaled) {
            Moments sums = design.moments(coefficients(scaled));
            CommonOps_DDRM.multRows(Vectors.times(Math.exp(sums.logTotal()), units), sums.second());
            CommonOps_DDRM.multCols(sums.second(), units);
            return Optional.of(sums.second());
        }

        private double[] coefficients(double[] scaled) {
            return Vectors.of(units.length, j -> units[j] * scaled[j]);
        }
    }

    /** The limits of a column's coefficient, which is {@code row'coefficients}. */
    public Interval of(Coefficient coefficient, int column, double[] row, double level) {
        return surface.limits(coefficient, cone.scaled(row), cone.bounds(column) ? 0 : Double.NEGATIVE_INFINITY, level);
    }

    /** The limits of any function of the coefficients, whose standard error is about the width. */
    public Interval of(Function<Real[], Real> function, double width, Range range, double level) {
        return surface.limits(
                scaled -> function.apply(Real.array(units.length, j -> scaled[j].times(units[j]))),
                width,
                range,
                level);
    }
}
