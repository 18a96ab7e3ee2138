package org.recapture.poisson;

import org.recapture.stats.Vectors;

/** Exact verdicts on a sparse table, without a fit. */
public final class VanishingCells {
    private VanishingCells() {}

    /** The numbers of the cells that do not vanish. */
    public static int[] kept(ListedDesign design, double[] counts) {
        return ((ListedDesign) Face.find(design, Observations.of(design, counts), new boolean[design.columns()])
                        .kept())
                .cellNumbers();
    }

    /** Whether some direction raises the intercept while it keeps the cells with a positive count and raises none. */
    public static boolean interceptCanRise(ListedDesign design, double[] counts) {
        Observations observed = Observations.of(design, counts);
        RecessionCone cone = new RecessionCone(design, new boolean[design.columns()], Face.scales(design, observed));
        return cone.project(Face.keepingObserved(cone, observed), Vectors.unit(design.columns(), 0))
                        .direction()
                != null;
    }
}
