package org.recapture.glm;

import org.recapture.Internal;
import org.recapture.stats.Vectors;
/**
 * The exact verdict on a sparse table, without a fit.
 *
 * @param kept the numbers of the cells that do not vanish
 * @param escape a direction along which all the others do
 */
@Internal
public record VanishingCells(int[] kept, double[] escape) {
    public static VanishingCells of(DenseDesign design, double[] counts) {
        Face face = Face.find(design, Observations.of(design, counts), new boolean[design.columns()]);
        return new VanishingCells(((DenseDesign) face.kept()).cellNumbers(), face.escape());
    }

    /** Whether some direction raises the intercept while it keeps the cells with a positive count and raises none. */
    public static boolean interceptCanRise(DenseDesign design, double[] counts) {
        int columns = design.columns();
        Observations observed = Observations.of(design, counts);
        RecessionCone cone = new RecessionCone(design, new boolean[columns], Vectors.of(columns, j -> Math.max(1, observed.scales[j])));
        Subspace unseen = Subspace.whole(columns);
        for (int i = 0; i < observed.rowCount; i++) { unseen.cut(cone.scaled(observed.row.apply(i))); }
        return cone.project(unseen, Vectors.unit(columns, 0)).direction() != null;
    }
}
