package org.recapture.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.recapture.Internal;
import org.recapture.stats.Derived;
import org.recapture.stats.Vectors;

/** What the products of some columns with each other say of the columns. */
@Internal
public final class Gram {
    /** Separates a column that depends on earlier ones from one that does not, as a share of its square. */
    private static final double DEPENDENT = 1e-11;

    private final DMatrixRMaj products;

    /** For each column, the weights that make its part that is orthogonal to the earlier ones, of length 1; null if it has none. */
    private final List<double @Nullable []> orthogonal = new ArrayList<>();

    public Gram(DMatrixRMaj products) {
        this.products = products;
        List<double[]> done = new ArrayList<>();
        List<double[]> images = new ArrayList<>();
        for (int j = 0; j < products.numCols; j++) {
            double[] part = Vectors.unit(products.numCols, j);
            // A second round removes what rounding left of the first.
            for (int i = 0; i < 2 * done.size(); i++) {
                Vectors.addTo(part, -Vectors.dot(images.get(i % done.size()), part), done.get(i % done.size()));
            }
            double[] image = Derived.times(products, part);
            double square = Vectors.dot(part, image);
            boolean independent = square > DEPENDENT * products.get(j, j) && products.get(j, j) > 0;
            if (independent) {
                done.add(Vectors.times(1 / Math.sqrt(square), part));
                images.add(Vectors.times(1 / Math.sqrt(square), image));
            }
            orthogonal.add(independent ? done.get(done.size() - 1) : null);
        }
    }

    /** Whether a column is a combination of earlier ones. */
    public boolean isDependent(int column) {
        return orthogonal.get(column) == null;
    }

    public int[] independentColumns() {
        return IntStream.range(0, orthogonal.size())
                .filter(j -> !isDependent(j))
                .toArray();
    }

    /**
     * A matrix that turns well-scaled parameters into coefficients, one for each independent column. Columns that need no
     * scaling keep their own coefficient, so that one that runs to infinity does so along an axis. Each of the others is
     * made orthogonal to those and to the earlier ones, with the given length.
     */
    public DMatrixRMaj scaling(IntPredicate needsScaling, double length) {
        int[] free = independentColumns();
        int[] order = IntStream.concat(
                        Arrays.stream(free).filter(needsScaling.negate()),
                        Arrays.stream(free).filter(needsScaling))
                .toArray();
        DMatrixRMaj scaling = new DMatrixRMaj(products.numCols, order.length);
        if (order.length == 0) {
            return scaling;
        }
        Gram sorted = new Gram(CommonOps_DDRM.extract(products, order, order.length, order, order.length, null));
        for (int p = 0; p < order.length; p++) {
            double[] weights = sorted.orthogonal.get(p);
            weights = needsScaling.test(order[p]) && weights != null
                    ? Vectors.times(length, weights)
                    : Vectors.unit(order.length, p);
            for (int i = 0; i <= p; i++) {
                scaling.set(order[i], p, weights[i]);
            }
        }
        return scaling;
    }
}
