package org.recapture.algebra;

import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.recapture.Internal;

/** The Newton step inside a box: it maximises {@code score'd - d'Hd/2} by an active set, so a coefficient can leave a bound again. */
@Internal
public final class BoundedStep {
    /** Separates a slope that pulls a coefficient off its bound from rounding. */
    private static final double RELEASE = 1e-11;

    private BoundedStep() {}

    /** The step within {@code least <= d <= most}. If H is singular or indefinite, its diagonal is raised until it is not. */
    public static double[] solve(
            DMatrixRMaj information, double[] score, double[] least, double[] most, double leastRidge) {
        for (double ridge = leastRidge; ridge < 1e12; ridge = Math.max(1e-12, 10 * ridge)) {
            double[] step = attempt(information, score, least, most, ridge);
            if (step != null) {
                return step;
            }
        }
        throw new NoConvergence();
    }

    private static double @Nullable [] attempt(
            DMatrixRMaj information, double[] score, double[] least, double[] most, double ridge) {
        int size = score.length;
        double[] step = new double[size];
        double[] slope = score.clone();
        boolean[] held = new boolean[size];
        for (int j = 0; j < size; j++) {
            held[j] = least[j] == 0 || most[j] == 0;
        }
        for (int round = 0; round < 10 + 10 * size; round++) {
            Cholesky factor = Cholesky.of(information, Cholesky.columnsExcept(held), ridge);
            if (factor == null) {
                return null;
            }
            double[] move = factor.solve(slope);
            boolean blocked = advance(step, move, held, least, most);
            boolean released = false;
            for (int j = 0; j < size; j++) {
                if (blocked || held[j]) {
                    slope[j] = score[j]
                            - rowTimes(information, j, step)
                            - ridge * Math.abs(information.unsafe_get(j, j)) * step[j];
                } else {
                    slope[j] = 0;
                }
                boolean pulled = slope[j] > 0 ? step[j] < most[j] : step[j] > least[j];
                if (!blocked
                        && held[j]
                        && pulled
                        && Math.abs(slope[j]) > RELEASE * Math.sqrt(Math.abs(information.unsafe_get(j, j)))) {
                    held[j] = false;
                    released = true;
                }
            }
            if (!blocked && !released) {
                break;
            }
        }
        return step;
    }

    /** Takes as much of the move as the box allows, and holds the coefficients that stop it. Returns whether any did. */
    private static boolean advance(double[] step, double[] move, boolean[] held, double[] least, double[] most) {
        double[] room = new double[step.length];
        double share = 1;
        for (int j = 0; j < step.length; j++) {
            room[j] =
                    move[j] == 0 ? Double.POSITIVE_INFINITY : ((move[j] > 0 ? most[j] : least[j]) - step[j]) / move[j];
            share = Math.min(share, room[j]);
        }
        for (int j = 0; j < step.length; j++) {
            if (room[j] <= share) {
                step[j] = move[j] > 0 ? most[j] : least[j];
                held[j] = true;
            } else {
                step[j] += share * move[j];
            }
        }
        return share < 1;
    }

    private static double rowTimes(DMatrixRMaj matrix, int row, double[] vector) {
        double sum = 0;
        for (int j = 0; j < vector.length; j++) {
            sum += matrix.unsafe_get(row, j) * vector[j];
        }
        return sum;
    }
}
