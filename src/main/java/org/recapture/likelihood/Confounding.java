package org.recapture.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRPDecomposition_F64;
import org.recapture.Internal;
import org.recapture.stats.Real;
import org.recapture.stats.Vectors;

/**
 * The directions in which a model's parameters can move without changing any expected count: the null space of those
 * counts' Jacobian, at an arbitrary moderate point.
 *
 * <p>The information matrix cannot always show them. A ridge may slope gently, or end on a bound where a value that
 * the data do not fix looks well determined.
 */
@Internal
public final class Confounding {
    /** Separates a row that depends on the others from one that does not, among rows of length 1. */
    private static final double DEPENDENT = 1e-9;

    private final double[] point;
    private final boolean[] pinned;
    private final List<double[]> ridges = new ArrayList<>();

    /** A pinned parameter stays at its value in the point, and counts as known. */
    public Confounding(UnaryOperator<Real[]> expectations, double[] point, boolean[] pinned) {
        this.point = point;
        this.pinned = pinned;
        int size = point.length;
        Real[] expected = expectations.apply(Real.variables(point));
        DMatrixRMaj rows = new DMatrixRMaj(expected.length + size, size);
        for (int i = 0; i < expected.length; i++) {
            System.arraycopy(direction(expected[i]), 0, rows.data, i * size, size);
        }
        for (int j = 0; j < size; j++) {
            rows.set(expected.length + j, j, pinned[j] ? 1 : 0);
        }
        QRPDecomposition_F64<DMatrixRMaj> qr = DecompositionFactory_DDRM.qrp(size, rows.numRows);
        qr.setSingularThreshold(DEPENDENT);
        qr.decompose(CommonOps_DDRM.transpose(rows, null));
        if (qr.getRank() < size) {
            DMatrixRMaj q = qr.getQ(null, false);
            IntStream.range(qr.getRank(), size).forEach(j -> ridges.add(Vectors.of(size, i -> q.get(i, j))));
        }
    }

    /** The number of parameters that the data cannot separate from the others. */
    public int lostParameters() {
        return ridges.size();
    }

    /** For each function of the parameters, whether it is the same all along the ridges. */
    public boolean[] identifiable(UnaryOperator<Real[]> functions) {
        Real[] values = functions.apply(Real.variables(point));
        boolean[] identifiable = new boolean[values.length];
        for (int i = 0; i < values.length; i++) {
            double[] direction = ridges.isEmpty() ? point : direction(values[i]);
            identifiable[i] =
                    ridges.stream().allMatch(ridge -> Math.abs(Vectors.dot(ridge, direction)) < 10 * DEPENDENT);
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
