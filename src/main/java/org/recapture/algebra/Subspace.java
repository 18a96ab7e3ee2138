package org.recapture.algebra;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.recapture.Internal;
import org.recapture.stats.Vectors;

/** The directions that are orthogonal to some rows, as an orthonormal basis that shrinks with each new row. */
@Internal
public final class Subspace {
    /** The share of a row that must lie in the subspace to count, far above rounding and below any real design. */
    public static final double TOLERANCE = 1e-9;

    private final List<double[]> basis = new ArrayList<>();
    private final int length;

    private Subspace(int length) {
        this.length = length;
    }

    public static Subspace whole(int length) {
        Subspace whole = new Subspace(length);
        for (int j = 0; j < length; j++) {
            whole.basis.add(Vectors.unit(length, j));
        }
        return whole;
    }

    public static Subspace zero(int length) {
        return new Subspace(length);
    }

    public Subspace copy() {
        Subspace copy = new Subspace(length);
        for (double[] vector : basis) {
            copy.basis.add(vector.clone());
        }
        return copy;
    }

    public int dimension() {
        return basis.size();
    }

    public double[] coordinates(double[] row) {
        double[] coordinates = new double[basis.size()];
        for (int i = 0; i < coordinates.length; i++) {
            coordinates[i] = Vectors.dot(basis.get(i), row);
        }
        return coordinates;
    }

    /** The unit vector along these coordinates. Rounding is cleared from it, since a column as large as 2^k would magnify it. */
    public double[] direction(double[] coordinates) {
        double[] direction = new double[length];
        double norm = Vectors.norm(coordinates);
        for (int i = 0; i < coordinates.length; i++) {
            Vectors.addTo(direction, coordinates[i] / norm, basis.get(i));
        }
        for (int j = 0; j < length; j++) {
            if (Math.abs(direction[j]) < TOLERANCE / 100) {
                direction[j] = 0;
            }
        }
        return direction;
    }

    public double[] randomDirection(Random random) {
        return direction(Vectors.of(basis.size(), i -> random.nextGaussian()));
    }

    /** Whether some direction of the subspace changes {@code row'direction}. */
    public boolean moves(double[] row) {
        return Vectors.norm(coordinates(row)) > TOLERANCE * Vectors.norm(row);
    }

    public boolean movesColumn(int column) {
        double squares = 0;
        for (double[] vector : basis) {
            squares += vector[column] * vector[column];
        }
        return squares > TOLERANCE * TOLERANCE;
    }

    /** Keeps the directions orthogonal to the row, by one Householder reflection. Returns whether any was lost. */
    public boolean cut(double[] row) {
        double[] mirror = coordinates(row);
        double norm = Vectors.norm(mirror);
        if (!(norm > TOLERANCE * Vectors.norm(row))) {
            return false;
        }
        int pivot = 0;
        for (int i = 1; i < mirror.length; i++) {
            pivot = Math.abs(mirror[i]) > Math.abs(mirror[pivot]) ? i : pivot;
        }
        mirror[pivot] += Math.copySign(norm, mirror[pivot]);
        double[] image = new double[length];
        for (int i = 0; i < mirror.length; i++) {
            if (mirror[i] != 0) {
                Vectors.addTo(image, mirror[i], basis.get(i));
            }
        }
        double factor = -2 / Vectors.dot(mirror, mirror);
        for (int i = 0; i < mirror.length; i++) {
            if (mirror[i] != 0) {
                Vectors.addTo(basis.get(i), factor * mirror[i], image);
            }
        }
        basis.remove(pivot);
        return true;
    }

    /** The directions that leave the chosen columns alone. */
    public Subspace holding(boolean[] columns) {
        Subspace rest = copy();
        for (int j = 0; j < length; j++) {
            if (columns[j] && rest.movesColumn(j)) {
                rest.cut(Vectors.unit(length, j));
            }
        }
        return rest;
    }

    /** If this is a matrix's null space, the columns that depend on earlier ones. */
    public boolean[] dependentColumns() {
        Subspace rest = copy();
        boolean[] dependent = new boolean[length];
        for (int j = length - 1; j >= 0 && rest.dimension() > 0; j--) {
            dependent[j] = rest.cut(Vectors.unit(length, j));
        }
        return dependent;
    }
}
