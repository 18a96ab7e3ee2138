package org.recapture.poisson;

import java.util.ArrayList;
import java.util.List;
import org.recapture.stats.Vectors;

/** A way to infinity under construction: directions of the cone, and the cells that none of them lowers. */
final class Escape {
    private static final double LEAST_DROP = 1e-7;

    private final RecessionCone cone;

    /** The directions so far, each long enough to lower by at least 1 the cells that it was the first to lower. */
    final List<double[]> steps = new ArrayList<>();

    /** The bounds whose coefficients no direction raises. */
    final boolean[] bounded;

    Design kept;
    boolean vanishes;

    Escape(RecessionCone cone) {
        this.cone = cone;
        kept = cone.design();
        bounded = new boolean[kept.columns()];
        for (int j = 0; j < bounded.length; j++) {
            bounded[j] = cone.bounds(j);
        }
    }

    /** Takes the commonest cause without a search: columns that no unit has, and the bounded ones that live only in their cells. */
    void dropUnusedColumns(Observations observed) {
        int columns = bounded.length;
        double[] lowering = Vectors.of(columns, j -> !bounded[j] && cone.isUnused(j, observed) ? -1 : 0);
        if (Vectors.sum(lowering) == 0) {
            return;
        }
        add(lowering);
        double[] raising = Vectors.of(
                columns,
                j -> bounded[j] && cone.isUnused(j, observed) && kept.highestRow(Vectors.unit(columns, j))[j] == 0
                        ? 1
                        : 0);
        for (double factor = 1; Vectors.sum(raising) > 0 && factor < 1e4; factor *= 2) {
            double[] both = Vectors.plus(raising, factor, lowering);
            if (cone.violatedRow(both) == null) {
                add(both);
                return;
            }
        }
    }

    /** Adds a direction of the cone, in scaled columns. */
    void add(double[] way) {
        double[] direction = cone.scaled(way);
        Design.Restriction restriction = kept.restrict(direction, LEAST_DROP);
        kept = restriction.kept();
        vanishes |= Double.isFinite(restriction.gap());
        double gap = Math.min(1, restriction.gap());
        for (int j = 0; j < bounded.length; j++) {
            if (bounded[j] && way[j] > LEAST_DROP) {
                bounded[j] = false;
                gap = Math.min(gap, direction[j]);
            }
        }
        steps.add(Vectors.times(1 / gap, way));
    }

    /** The sum of the steps, in the design's own columns. */
    double[] direction() {
        double[] sum = new double[bounded.length];
        for (double[] step : steps) {
            Vectors.addTo(sum, 1, step);
        }
        return cone.scaled(sum);
    }
}
