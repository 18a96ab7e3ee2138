package org.recapture.poisson;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.recapture.algebra.Subspace;
import org.recapture.likelihood.Range;
import org.recapture.stats.Derived;
import org.recapture.stats.Real;
import org.recapture.stats.Vectors;

/**
 * Finds which smooth functions of the coefficients have one limit over all the ways to approach the maximum. It
 * evaluates them at points that fit equally well, and a function that differs between two of them has none.
 *
 * @param finite coefficients that fit the cells that do not vanish
 * @param flat the directions along which the maximum is not unique
 */
record Maximizers(Face face, double[] finite, Subspace flat) {
    /** Separates two ways to one limit from two limits, as a share of the value. */
    private static final double SAME_LIMIT = 1e-6;

    /** Separates the gradient of a value that has reached its limit from that of an ordinary one. */
    private static final double ARRIVED = 1e-9;

    /** A smaller gradient has no direction left. */
    private static final double UNDERFLOW = 1e-300;

    /** How far below the others a vanishing cell's log mean is put when a finite point must stand for the limit: lost beside 1, even where they are thousands. */
    private static final double FAR = Range.FAR + 9;

    private static final int RANDOM_PAIRS = 8;

    double[] representative() {
        return Vectors.plus(finite, FAR, face.escape());
    }

    Derived derive(UnaryOperator<Real[]> functions, DMatrixRMaj covariance) {
        Real[] results = functions.apply(Real.variables(representative()));
        double[] values = Real.values(results);
        double[][] gradients = new double[values.length][];
        for (int i = 0; i < values.length; i++) {
            values[i] = Double.isFinite(values[i]) ? values[i] : Double.NaN;
            gradients[i] = Double.isNaN(values[i]) ? new double[finite.length] : results[i].gradient(finite.length);
        }
        if (flat.dimension() > 0) {
            probe(gradients, values, point -> eraseDifferences(values, functions.apply(Real.constants(point))));
        }
        return new Derived(values, gradients, covariance);
    }

    private static void eraseDifferences(double[] values, Real[] others) {
        for (int i = 0; i < values.length; i++) {
            if (!(Math.abs(others[i].value() - values[i]) <= SAME_LIMIT * Math.max(1, Math.abs(values[i])))) {
                values[i] = Double.NaN;
            }
        }
    }

    private void probe(double[][] gradients, double[] values, Consumer<double[]> visit) {
        Random random = new Random(1);
        for (int pair = 0; pair < RANDOM_PAIRS; pair++) {
            visit.accept(Vectors.plus(representative(), 0.5, face.cone().scaled(flat.randomDirection(random))));
            farAlong(face.open().randomDirection(random), visit);
        }
        for (int j = 0; j < finite.length; j++) {
            double[] without = face.lifts(j) ? face.escapeKeeping(Vectors.unit(finite.length, j)) : null;
            if (without != null) {
                visit.accept(Vectors.plus(finite, FAR, without));
            }
        }
        // A value that has all but reached 0 or 1 still has a gradient, which points to where it would come back.
        for (int i = 0; i < values.length; i++) {
            double size = Arrays.stream(gradients[i]).map(Math::abs).max().orElse(0);
            if (!Double.isNaN(values[i]) && size > UNDERFLOW && size < ARRIVED) {
                farAlong(face.cone().scaled(Vectors.times(1 / size, gradients[i])), visit);
            }
        }
    }

    /** Visits points far out along the escapes that are nearest a direction and its opposite. */
    private void farAlong(double[] aim, Consumer<double[]> visit) {
        for (int sign = -1; sign <= 1; sign += 2) {
            double[] way =
                    face.cone().project(face.open(), Vectors.times(sign, aim)).direction();
            if (way != null) {
                visit.accept(Vectors.plus(
                        representative(),
                        10 * FAR * (1 + Vectors.norm(face.escape())),
                        face.cone().scaled(way)));
            }
        }
    }
}
