package org.recapture.glm;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.recapture.poisson.ListedDesign;
import org.recapture.stats.Vectors;

/**
 * Replaces a column that the earlier ones nearly explain by what they leave of it. A year is nearly the intercept, and
 * its cube nearly a sum of lower powers; X'WX of such columns loses twice the digits that they share.
 *
 * @param design the new columns, Z
 * @param transform T, with {@code Z = X T}, so that the user's coefficients are T times the fitted ones
 */
record Centring(ListedDesign design, DMatrixRMaj transform) {
    /** A column with less than this share of its length left is replaced. The others keep their exact zeros. */
    private static final double NEARLY_EXPLAINED = 1e-2;

    /** Separates a column that depends on the earlier ones from one that nearly does. */
    private static final double DEPENDENT = 1e-11;

    /** A bounded column is never taken from another, so its coefficient and its bound stay as they are. */
    static Centring of(ListedDesign given, boolean[] bounded) {
        int size = given.columns();
        double[][] columns = CommonOps_DDRM.transpose(given.matrix(), null).get2DData();
        DMatrixRMaj transform = CommonOps_DDRM.identity(size);
        // Orthonormal vectors that span the free columns so far, and each as a combination of those columns.
        List<double[]> basis = new ArrayList<>();
        List<double[]> recipes = new ArrayList<>();
        boolean changed = false;
        for (int j = 0; j < size; j++) {
            double[] rest = columns[j].clone();
            double[] recipe = Vectors.unit(size, j);
            for (int i = 0; i < 2 * basis.size(); i++) {
                double part = Vectors.dot(basis.get(i % basis.size()), rest);
                Vectors.addTo(rest, -part, basis.get(i % basis.size()));
                Vectors.addTo(recipe, -part, recipes.get(i % basis.size()));
            }
            double left = Vectors.norm(rest);
            double whole = Vectors.norm(columns[j]);
            boolean dependent = !(left > DEPENDENT * whole);
            if (dependent ? changed : left < NEARLY_EXPLAINED * whole) {
                changed = true;
                columns[j] = dependent ? new double[rest.length] : rest;
                CommonOps_DDRM.insert(new DMatrixRMaj(recipe), transform, 0, j);
            }
            if (!dependent && !bounded[j]) {
                basis.add(Vectors.times(1 / left, rest));
                recipes.add(Vectors.times(1 / left, recipe));
            }
        }
        return new Centring(
                changed
                        ? ListedDesign.ofRows(columns[0].length, size, i -> Vectors.of(size, j -> columns[j][i]))
                                .withOffsets(given.offsets())
                        : given,
                transform);
    }

    /** A row of the user's columns in the new ones. */
    double[] row(double[] given) {
        return CommonOps_DDRM.multTransA(transform, new DMatrixRMaj(given), null).data;
    }
}
