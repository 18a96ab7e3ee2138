package org.recapture.poisson;

import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.recapture.Steps;
import org.recapture.algebra.NoConvergence;
import org.recapture.algebra.Subspace;
import org.recapture.stats.Vectors;

/**
 * The directions that raise no cell and lower no bounded coefficient. Rows and directions here are in scaled columns.
 *
 * <p>Questions about the cone are linear programmes with one constraint for each cell. They are solved as projections
 * that ask the design for one violated row at a time, which a simplex library cannot do and a trellis needs.
 */
final class RecessionCone {
    /** A projection this short, of a unit vector, is zero. */
    private static final double VANISHED = 1e-8;

    private final Design design;
    private final boolean[] bounded;
    private final double[] scales;

    RecessionCone(Design design, boolean[] bounded, double[] scales) {
        this.design = design;
        this.bounded = bounded;
        this.scales = scales;
    }

    Design design() {
        return design;
    }

    boolean bounds(int column) {
        return bounded[column];
    }

    /** Whether a column is 0 for every unit and nowhere negative. Raising its coefficient can then only do harm. */
    boolean isUnused(int column, Observations observed) {
        return observed.magnitudes[column] == 0 && design.highestRow(boundRow(column))[column] >= 0;
    }

    /** Divides by the column scales, which turns a row into a scaled row and a scaled direction into a direction. */
    double[] scaled(double[] vector) {
        double[] scaled = new double[vector.length];
        for (int j = 0; j < scaled.length; j++) {
            scaled[j] = vector[j] / scales[j];
        }
        return scaled;
    }

    /**
     * The outcome of a projection.
     *
     * @param direction a unit vector of the cone with a positive product with the target; null if there is none
     * @param support if there is none, rows that add up to the target with positive weights
     */
    record Projection(double @Nullable [] direction, List<double[]> support) {}

    /** Projects the target onto the part of the cone that lies in a subspace. */
    Projection project(Subspace space, double[] target) {
        if (!space.moves(target)) {
            return new Projection(null, List.of());
        }
        double[] coordinates = space.coordinates(target);
        NonNegativeCombination nearest =
                new NonNegativeCombination(Vectors.times(1 / Vectors.norm(coordinates), coordinates));
        for (int step = 0; step < 1000 + 200 * space.dimension(); step++) {
            Steps.check();
            double[] residual = nearest.residual();
            if (Vectors.norm(residual) < VANISHED) {
                return new Projection(null, nearest.support());
            }
            double[] direction = space.direction(residual);
            double[] violated = violatedRow(direction);
            if (violated == null || !nearest.add(space.coordinates(violated), violated)) {
                return new Projection(direction, List.of());
            }
        }
        throw new NoConvergence();
    }

    /** A row or bound that the direction raises; null if the direction is in the cone. */
    double @Nullable [] violatedRow(double[] direction) {
        int lowest = 0;
        for (int j = 1; j < bounded.length; j++) {
            if (bounded[j] && (lowest == 0 || direction[j] < direction[lowest])) {
                lowest = j;
            }
        }
        if (lowest > 0 && direction[lowest] < -Subspace.TOLERANCE) {
            return boundRow(lowest);
        }
        double[] row = highestRow(design, direction);
        return Vectors.dot(row, direction) > Subspace.TOLERANCE * Vectors.norm(row) ? row : null;
    }

    /** A bound acts as a cell whose row is minus its column's unit vector. */
    double[] boundRow(int column) {
        return Vectors.times(-1, Vectors.unit(bounded.length, column));
    }

    /** A row of the cells that the subspace moves; null if it moves none. A random direction moves every such row. */
    double @Nullable [] movedRow(Design cells, Subspace space, Random random) {
        if (space.dimension() == 0) {
            return null;
        }
        double[] direction = space.randomDirection(random);
        double[] row = highestRow(cells, direction);
        if (!space.moves(row)) {
            row = highestRow(cells, Vectors.times(-1, direction));
        }
        return space.moves(row) ? row : null;
    }

    /** The directions of the subspace that change none of the cells. */
    Subspace nullSpace(Design cells, Subspace start) {
        return nullSpace(cells, start, row -> {});
    }

    /** The same, passing on each row that takes a direction away. */
    Subspace nullSpace(Design cells, Subspace start, Consumer<double[]> cutting) {
        Subspace space = start.copy();
        Random random = new Random(1);
        for (double[] row = movedRow(cells, space, random); row != null; row = movedRow(cells, space, random)) {
            space.cut(row);
            cutting.accept(row);
        }
        return space;
    }

    private double[] highestRow(Design cells, double[] direction) {
        return scaled(cells.highestRow(scaled(direction)));
    }
}
