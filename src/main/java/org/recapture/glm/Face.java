package org.recapture.glm;

import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.recapture.stats.Vectors;

/**
 * The cells whose fitted means stay positive as the likelihood nears its supremum (Fienberg and Rinaldo 2012). A cell
 * vanishes exactly when some direction lowers it, raises no cell and keeps the observed ones.
 *
 * @param kept the cells that do not vanish
 * @param bounded the bounds that still matter, because no such direction raises their coefficient
 * @param escape a direction that lowers the log mean of every vanishing cell by at least 1
 * @param open the span of those directions
 * @param unmoved the directions that change no kept cell
 */
record Face(
        RecessionCone cone,
        Design kept,
        boolean[] bounded,
        double[] escape,
        boolean vanishes,
        Subspace open,
        Subspace unmoved) {
    private static final double LEAST_DROP = 1e-7;

    /** The face of a design that is known to have full rank and no vanishing cell. */
    static Face whole(Design design, boolean[] bounded) {
        int columns = design.columns();
        RecessionCone cone = new RecessionCone(design, bounded, Vectors.of(columns, j -> 1));
        return new Face(
                cone, design, bounded, new double[columns], false, Subspace.zero(columns), Subspace.zero(columns));
    }

    static Face find(Design design, Observations observed, boolean[] bounds) {
        RecessionCone cone = new RecessionCone(design, bounds, scales(design, observed));
        Subspace unseen = keepingObserved(cone, observed);
        Subspace open = unseen.copy();
        boolean[] bounded = bounds.clone();
        double[] escape = new double[design.columns()];
        Design kept = design;
        boolean vanishes = false;
        Random random = new Random(1);
        // Each round takes a row that may still move, and shows that it vanishes or that it cannot.
        for (int round = 0; round <= 4 * design.columns(); round++) {
            double[] row = movedBound(cone, open, bounded);
            row = row != null ? row : cone.movedRow(kept, open, random);
            if (row == null) {
                return new Face(cone, kept, bounded, escape, vanishes, open, cone.nullSpace(kept, unseen));
            }
            RecessionCone.Projection projection = cone.project(open, Vectors.times(-1, row));
            double[] way = projection.direction();
            if (way == null) {
                open.cut(row);
                projection.support().forEach(open::cut);
            } else {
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
                Vectors.addTo(escape, 1 / gap, direction);
            }
        }
        throw new NoConvergence();
    }

    /** The directions that change no observed cell. */
    static Subspace keepingObserved(RecessionCone cone, Observations observed) {
        Subspace unseen = Subspace.whole(observed.totals.length);
        for (int i = 0; i < observed.rowCount && unseen.dimension() > 0; i++) {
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
    double @Nullable [] escapeKeeping(Subspace escapes, double[] row) {
        Subspace allowed = escapes.copy();
        allowed.cut(cone.scaled(row));
        double[] found = new double[row.length];
        Design left = cone.design();
        Random random = new Random(1);
        for (int round = 0; round <= 4 * row.length; round++) {
            double[] vanishing = cone.movedRow(left, open, random);
            if (vanishing == null) {
                return found;
            }
            double[] way = cone.project(allowed, Vectors.times(-1, vanishing)).direction();
            if (way == null) {
                return null;
            }
            Design.Restriction restriction = left.restrict(cone.scaled(way), LEAST_DROP);
            left = restriction.kept();
            Vectors.addTo(found, 1 / Math.min(1, restriction.gap()), cone.scaled(way));
        }
        return null;
    }

    /**
     * The limit of {@code row'coefficients} for a row that the subspace moves. It is infinite if every escape moves it,
     * and all in the same direction, and otherwise NaN.
     */
    double infiniteLimit(Subspace escapes, double[] row) {
        double[] scaled = cone.scaled(row);
        boolean rises = cone.project(escapes, scaled).direction() != null;
        boolean falls = cone.project(escapes, Vectors.times(-1, scaled)).direction() != null;
        boolean onlyABound = rises != falls
                && IntStream.range(0, row.length).anyMatch(this::lifts)
                && escapeKeeping(escapes, row) != null;
        return rises == falls || onlyABound ? Double.NaN : rises ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }
}
