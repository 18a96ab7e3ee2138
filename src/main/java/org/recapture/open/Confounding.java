package org.recapture.open;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.recapture.stats.Real;
import org.recapture.stats.Vectors;

/**
 * The directions in which the superpopulation model's parameters can move without changing any expected count.
 *
 * <p>The information matrix cannot show them: the binomial term for N slopes gently along such a ridge and drives the
 * search to its end, where the first capture probability looks like a well-determined 1. So they are found from the
 * Jacobian of the expected statistics, at a point near the maximum but off the bounds.
 */
final class Confounding {
    private static final double NULL_SINGULAR_VALUE = 1e-9;

    private final double[] point;
    private final boolean[] pinned;
    private final List<double[]> ridges = new ArrayList<>();

    Confounding(PopanLikelihood likelihood, double[] maximum) {
        int size = maximum.length;
        Random random = new Random(1);
        pinned = new boolean[size];
        point = new double[size];
        for (int j = 0; j < size; j++) {
            // A survival or capture probability of 0 cuts the study, which confounds its neighbours.
            pinned[j] = !likelihood.isSize(j) && !likelihood.isEntry(j) && maximum[j] == 0;
            point[j] = pinned[j]
                    ? 0
                    : likelihood.isSize(j)
                            ? Math.log(likelihood.groups.get(j).seen() + 1)
                            : 0.3 + 0.4 * random.nextDouble();
        }
        List<Real> expected = likelihood.expectedStatistics(Real.variables(point));
        DMatrixRMaj jacobian = new DMatrixRMaj(expected.size() + size, size);
        for (int i = 0; i < expected.size(); i++) {
            System.arraycopy(direction(expected.get(i)), 0, jacobian.data, i * size, size);
        }
        for (int j = 0; j < size; j++) {
            jacobian.set(expected.size() + j, j, pinned[j] ? 1 : 0);
        }
        SingularValueDecomposition_F64<DMatrixRMaj> svd =
                DecompositionFactory_DDRM.svd(jacobian.numRows, size, false, true, true);
        if (svd.decompose(jacobian)) {
            double[][] vectors = svd.getV(null, true).get2DData();
            IntStream.range(0, size)
                    .filter(i -> svd.getSingularValues()[i] < NULL_SINGULAR_VALUE)
                    .forEach(i -> ridges.add(vectors[i]));
        }
    }

    /** The number of parameters that the data cannot separate from the others. */
    int lostParameters() {
        return ridges.size();
    }

    /** For each function of the parameters, whether it is the same all along the ridges. */
    boolean[] identifiable(UnaryOperator<Real[]> functions) {
        Real[] values = functions.apply(Real.variables(point));
        boolean[] identifiable = new boolean[values.length];
        for (int i = 0; i < values.length; i++) {
            double[] direction = direction(values[i]);
            identifiable[i] = ridges.stream().allMatch(ridge -> Math.abs(Vectors.dot(ridge, direction)) < 1e-8);
        }
        return identifiable;
    }

    /** The gradient in the parameters that are not pinned, as a unit vector. */
    private double[] direction(Real value) {
        double[] gradient = value.gradient(point.length);
        Arrays.setAll(gradient, j -> pinned[j] || !Double.isFinite(gradient[j]) ? 0 : gradient[j]);
        double norm = Vectors.norm(gradient);
        return norm > 1e-12 ? Vectors.times(1 / norm, gradient) : new double[point.length];
    }
}
