package org.recapture.poisson;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.recapture.algebra.NoConvergence;
import org.recapture.algebra.Subspace;
import org.recapture.stats.Vectors;

/**
 * The cells whose fitted means stay positive as the likelihood nears its supremum (Fienberg and Rinaldo 2012). A cell
 * vanishes exactly when some direction lowers it, raises no cell and keeps the observed ones.
 *
 * @param kept the cells that do not vanish
 * @param bounded the bounds that still matter, because no such direction raises their coefficient
 * @param steps such directions, in scaled columns
 * @param escape their sum, which lowers the log mean of every vanishing cell by at least 1
 * @param open the span of all such directions
 * @param unmoved the directions that change no kept cell
 */
record Face(
        RecessionCone cone,
        Design kept,
        boolean[] bounded,
        List<double[]> steps,
        double[] escape,
        boolean vanishes,
        Subspace open,
        Subspace unmoved) {
    /** The face of a design that is known to have full rank and no vanishing cell. */
    static Face whole(Design design, boolean[] bounded) {
        int columns = design.columns();
        RecessionCone cone = new RecessionCone(design, bounded, Vectors.of(columns, j -> 1));
        return new Face(
                cone,
                design,
                bounded,
                List.of(),
                new double[columns],
                false,
                Subspace.zero(columns),
                Subspace.zero(columns));
    }

    static Face find(Design design, Observations observed, boolean[] bounds) {
        RecessionCone cone = new RecessionCone(design, bounds, scales(design, observed));
        Subspace unseen = keepingObserved(cone, observed);
        Subspace open = unseen.copy();
        Escape escape = new Escape(cone);
        escape.dropUnusedColumns(observed);
        Random random = new Random(1);
        // Each round takes a row that may still move, and shows that it vanishes or that it cannot.
        for (int round = 0; round <= 4 * design.columns(); round++) {
            double[] row = movedBound(cone, open, escape.bounded);
            row = row != null ? row : cone.movedRow(escape.kept, open, random);
            if (row == null) {
                return new Face(
                        cone,
                        escape.kept,
                        escape.bounded,
                        escape.steps,
                        escape.direction(),
                        escape.vanishes,
                        open,
                        cone.nullSpace(escape.kept, unseen));
            }
            RecessionCone.Projection projection = cone.project(open, Vectors.times(-1, row));
            if (projection.direction() == null) {
                open.cut(row);
                projection.support().forEach(open::cut);
            } else {
                escape.add(projection.direction());
            }
        }
        throw new NoConvergence();
    }

    /** The directions that change no observed cell. */
    static Subspace keepingObserved(RecessionCone cone, Observations observed) {
        Subspace unseen = Subspace.whole(observed.totals.length);
        int alwaysZero = 0;
        for (double magnitude : observed.magnitudes) {
            alwaysZero += magnitude == 0 && !observed.totalsOnly ? 1 : 0;
        }
        for (int i = 0; i < observed.rowCount && unseen.dimension() > alwaysZero; i++) {
            unseen.cut(cone.scaled(observed.row.apply(scatter(i, observed.rowCount))));
        }
        return unseen;
    }

    // Neighbouring rows of a sorted table are alike, so a prime stride reaches full rank sooner.
    private static int scatter(int index, int count) {
        return (int) (index * 1_000_000_007L % count);
    }

    private static double @Nullable [] movedBound(RecessionCone cone, Subspace open, boolean[] bounded) {
        for (int j = 0; j < bounded.length; j++) {
            if (bounded[j] && open.movesColumn(j)) {
                return cone.boundRow(j);
            }
        }
        return null;
    }

    static double[] scales(Design design, Observations observed) {
        double[] scales = observed.scales.clone();
        for (int j = 0; j < scales.length; j++) {
            if (scales[j] == 0) {
                double[] unit = Vectors.unit(scales.length, j);
                double largest = Math.max(design.highestRow(unit)[j], -design.highestRow(Vectors.times(-1, unit))[j]);
                scales[j] = largest > 0 ? largest : 1;
            }
        }
        return scales;
    }

    /** Whether some direction of the cone raises a bounded coefficient. It may then go to infinity without having to. */
    boolean lifts(int column) {
        return cone.bounds(column) && !bounded[column];
    }

    /** An escape that keeps {@code row'coefficients} as it is; null if the vanishing cells need it to move. */
    double @Nullable [] escapeKeeping(double[] row) {
        double[] scaled = cone.scaled(row);
        double[] reusable = new double[row.length];
        steps.stream().filter(step -> sign(scaled, step) == 0).forEach(step -> Vectors.addTo(reusable, 1, step));
        Escape other = new Escape(cone);
        other.add(reusable);
        Subspace allowed = open.copy();
        allowed.cut(scaled);
        Random random = new Random(1);
        for (int round = 0; round <= 4 * row.length; round++) {
            double[] vanishing = cone.movedRow(other.kept, open, random);
            if (vanishing == null) {
                return other.direction();
            }
            double[] way = cone.project(allowed, Vectors.times(-1, vanishing)).direction();
            if (way == null) {
                return null;
            }
            other.add(way);
        }
        return null;
    }

    private static double sign(double[] row, double[] direction) {
        double product = Vectors.dot(row, direction);
        return Math.abs(product) > Subspace.TOLERANCE * Vectors.norm(row) * Vectors.norm(direction)
                ? Math.signum(product)
                : 0;
    }

    /**
     * The limit of {@code row'coefficients} over some escapes, for a row that they move. It is infinite if every escape
     * moves it, and all in the same direction, and otherwise NaN.
     */
    double infiniteLimit(Subspace escapes, double[] row) {
        double[] scaled = cone.scaled(row);
        boolean known = escapes.dimension() == open.dimension();
        boolean rises = (known && steps.stream().anyMatch(step -> sign(scaled, step) > 0))
                || cone.project(escapes, scaled).direction() != null;
        boolean falls = (known && steps.stream().anyMatch(step -> sign(scaled, step) < 0))
                || cone.project(escapes, Vectors.times(-1, scaled)).direction() != null;
        if (rises == falls) {
            return Double.NaN;
        }
        // Only a bound can let it go one way without forcing it to.
        boolean[] lifted = new boolean[row.length];
        IntStream.range(0, row.length).forEach(j -> lifted[j] = lifts(j));
        return !escapes.holding(lifted).moves(scaled) && escapeKeeping(row) != null
                ? Double.NaN
                : rises ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }
}
