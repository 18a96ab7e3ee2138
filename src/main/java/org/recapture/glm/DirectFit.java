package org.recapture.glm;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.recapture.Internal;
import org.recapture.stats.Derived;
import org.recapture.stats.Real;
import org.recapture.stats.Vectors;

/** The maximum, inside a box, of a likelihood that is not log-linear. Its covariance inverts the observed information. */
@Internal
public final class DirectFit {
    private static final int MOST_STEPS = 400;
    private static final double DIFFERENCE = 1e-5;
    private static final double FLAT = 1e-7;

    private final Function<Real[], Real> logLikelihood;
    private final double[] least;
    private final double[] most;
    private final DMatrixRMaj covariance;
    private final List<double[]> flatDirections = new ArrayList<>();
    private final double[] scales;
    private final double[] at;
    private final boolean converged;

    public DirectFit(Function<Real[], Real> logLikelihood, double[] start, double[] least, double[] most) {
        this.logLikelihood = logLikelihood;
        this.least = least;
        this.most = most;
        at = Vectors.of(start.length, j -> Math.min(most[j], Math.max(least[j], start[j])));
        covariance = new DMatrixRMaj(at.length, at.length);
        scales = new double[at.length];
        converged = climb() && invert();
    }

    public boolean converged() {
        return converged;
    }

    public double[] parameters() {
        return at.clone();
    }

    public double maximum() {
        return converged ? value(at) : Double.NaN;
    }

    public DMatrixRMaj covariance() {
        return covariance.copy();
    }

    /** Evaluates functions of the parameters. One that changes along a flat direction of the likelihood is NaN. */
    public Derived derive(UnaryOperator<Real[]> functions) {
        Real[] results = functions.apply(Real.variables(at));
        double[] values = Real.values(results);
        double[][] gradients = new double[values.length][];
        for (int i = 0; i < values.length; i++) {
            double[] gradient = results[i].gradient(at.length);
            gradients[i] = gradient;
            double[] scaled = Vectors.of(at.length, j -> gradient[j] * scales[j]);
            boolean moves = flatDirections.stream()
                    .anyMatch(flat -> Math.abs(Vectors.dot(flat, scaled)) > 1e-3 * Vectors.norm(scaled));
            if (moves || !converged || !Double.isFinite(values[i])) {
                values[i] = Double.NaN;
            }
        }
        return new Derived(values, gradients, covariance);
    }

    /** Newton's method, damped in the manner of Levenberg and Marquardt while the likelihood is not concave. */
    private boolean climb() {
        double current = value(at);
        double damping = 1e-2;
        double gain = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < MOST_STEPS && Double.isFinite(current); iteration++) {
            double[] score = gradient(at);
            double[][] information = information();
            double[] down = Vectors.plus(least, -1, at);
            double[] up = Vectors.plus(most, -1, at);
            while (true) {
                double[] step;
                try {
                    step = BoundedStep.solve(information, score, down, up, damping);
                } catch (NoConvergence notFinite) {
                    return false;
                }
                double promised = Vectors.dot(score, step);
                double[] next = Vectors.of(
                        at.length, j -> step[j] <= down[j] ? least[j] : step[j] >= up[j] ? most[j] : at[j] + step[j]);
                double reached = value(next);
                double rounding = 1e-14 * (1 + Math.abs(current));
                if (reached >= current + 1e-3 * promised - rounding) {
                    System.arraycopy(next, 0, at, 0, at.length);
                    if (promised < Math.max(1e-11, rounding) && damping <= 1e-6) {
                        return true;
                    }
                    gain = reached - current;
                    current = reached;
                    damping = Math.max(1e-9, damping / 10);
                    break;
                }
                if (promised < 1e-7) {
                    return true;
                }
                damping = Math.max(1e-6, damping * 10);
            }
        }
        // Creeping along a ridge that is all but flat changes only values that the data do not fix.
        return gain < 1e-7;
    }

    private double value(double[] point) {
        return logLikelihood.apply(Real.constants(point)).value();
    }

    private double[] gradient(double[] point) {
        return logLikelihood.apply(Real.variables(point)).gradient(point.length);
    }

    /** Minus the Hessian, from differences of the exact gradient that stay inside the box. */
    private double[][] information() {
        double[][] information = new double[at.length][];
        for (int j = 0; j < at.length; j++) {
            double room = Math.min(at[j] - least[j], most[j] - at[j]);
            double step = DIFFERENCE * Math.min(1, Math.max(1e-3, room));
            double[] above = at.clone();
            double[] below = at.clone();
            above[j] = Math.min(most[j], at[j] + step);
            below[j] = Math.max(least[j], at[j] - step);
            information[j] =
                    Vectors.times(0.5 / (above[j] - below[j]), Vectors.plus(gradient(below), -1, gradient(above)));
        }
        return SparseRows.addTranspose(information);
    }

    /** Leaves out the parameters that press on a bound, and sets the flat directions of the rest aside. */
    private boolean invert() {
        double[] score = gradient(at);
        double[][] information = information();
        int[] free = IntStream.range(0, at.length)
                .filter(j -> !((at[j] == least[j] && score[j] < -1e-5) || (at[j] == most[j] && score[j] > 1e-5)))
                .toArray();
        DMatrixRMaj scaled = new DMatrixRMaj(free.length, free.length);
        for (int i = 0; i < free.length; i++) {
            scales[free[i]] = 1 / Math.sqrt(Math.max(1e-3, Math.abs(information[free[i]][free[i]])));
            for (int j = 0; j <= i; j++) {
                scaled.set(i, j, information[free[i]][free[j]] * scales[free[i]] * scales[free[j]]);
                scaled.set(j, i, scaled.get(i, j));
            }
        }
        if (free.length == 0) {
            return true;
        }
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(free.length, true, true);
        if (!Double.isFinite(Vectors.sum(scaled.data)) || !eigen.decompose(scaled)) {
            return false;
        }
        for (int e = 0; e < free.length; e++) {
            double[] vector = new double[at.length];
            for (int i = 0; i < free.length; i++) {
                vector[free[i]] = eigen.getEigenVector(e).get(i);
            }
            double curvature = eigen.getEigenvalue(e).real;
            if (curvature < FLAT) {
                flatDirections.add(vector);
                continue;
            }
            for (int i : free) {
                for (int j : free) {
                    covariance.add(i, j, vector[i] * scales[i] * vector[j] * scales[j] / curvature);
                }
            }
        }
        return true;
    }
}
