package org.recapture.glm;

import org.recapture.Internal;
import org.recapture.stats.Vectors;

/** Exact verdicts on a sparse table, without a fit. */
@Internal
public final class VanishingCells {
    private VanishingCells() {}

    /** The numbers of the cells that do not vanish. */
    public static int[] kept(DenseDesign design, double[] counts) {
        return ((DenseDesign) Face.find(design, Observations.of(design, counts), new boolean[design.columns()])
                        .kept())
                .cellNumbers();
    }

    /** Whether some direction raises the intercept while it keeps the cells with a positive count and raises none. */
    public static boolean interceptCanRise(DenseDesign design, double[] counts) {
        Observations observed = Observations.of(design, counts);
        RecessionCone cone = new RecessionCone(design, new boolean[design.columns()], Face.scales(design, observed));
        return cone.project(Face.keepingObserved(cone, observed), Vectors.unit(design.columns(), 0))
                        .direction()
                != null;
    }
}
