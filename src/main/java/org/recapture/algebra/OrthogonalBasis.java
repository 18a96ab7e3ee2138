package org.recapture.algebra;

import java.util.ArrayList;
import java.util.List;
import org.recapture.Internal;
import org.recapture.stats.Vectors;

/** An orthonormal basis that grows by one vector at a time, by the method of Gram and Schmidt. */
@Internal
public final class OrthogonalBasis {
    private final List<double[]> vectors = new ArrayList<>();

    public int dimension() {
        return vectors.size();
    }

    /** Takes from a vector its part in the basis, and returns that part's coordinates. */
    public double[] removeFrom(double[] vector) {
        double[] coordinates = new double[vectors.size()];
        // A second pass removes what rounding left of the first.
        for (int pass = 0; pass < 2; pass++) {
            for (int i = 0; i < coordinates.length; i++) {
                double part = Vectors.dot(vectors.get(i), vector);
                Vectors.addTo(vector, -part, vectors.get(i));
                coordinates[i] += part;
            }
        }
        return coordinates;
    }

    /** Adds the direction of what {@link #removeFrom} left of a vector. */
    public void add(double[] remainder) {
        vectors.add(Vectors.times(1 / Vectors.norm(remainder), remainder));
    }

    /** One entry of each of the vectors. */
    public double[] row(int place) {
        return Vectors.of(vectors.size(), i -> vectors.get(i)[place]);
    }
}
