package org.recapture.likelihood;

import java.util.List;
import org.recapture.Internal;
import org.recapture.algebra.Subspace;
import org.recapture.stats.Vectors;

/**
 * The ridges of a model: the directions in which its parameters can move without changing any expected count. They are
 * the null space of those counts' Jacobian, at an arbitrary moderate point.
 *
 * <p>The information matrix cannot always show them. A ridge may slope gently, or end on a bound where a value that
 * the data do not fix looks well determined.
 */
@Internal
public final class Confounding {
    /** That of a model with no ridge. */
    public static final Confounding NONE = new Confounding(0);

    /** Rows that stand clear of the earlier ones are taken first, since a nearly dependent one would magnify rounding. */
    private static final double[] CLEARANCES = {1e-1, 1e-3, 1e-6, 0};

    /** A shorter gradient is that of a constant. */
    private static final double NO_GRADIENT = 1e-12;

    private final Subspace ridges;

    /** Every direction is a ridge until a row of the Jacobian rules it out. */
    public Confounding(int parameters) {
        ridges = Subspace.whole(parameters);
    }

    /** From the whole Jacobian. */
    public static Confounding of(int parameters, List<double[]> jacobian) {
        Confounding confounding = new Confounding(parameters);
        for (double clearance : CLEARANCES) {
            for (double[] row : jacobian) {
                if (Vectors.norm(confounding.ridges.coordinates(row)) > clearance * Vectors.norm(row)) {
                    confounding.ruleOut(row);
                }
            }
        }
        return confounding;
    }

    /** Takes in the gradient of one expected count. */
    public void ruleOut(double[] row) {
        if (Vectors.norm(row) > NO_GRADIENT) {
            ridges.cut(row);
        }
    }

    /** The number of parameters that the data cannot separate from the others. */
    public int lostParameters() {
        return ridges.dimension();
    }

    /** Whether a function with this gradient changes along a ridge. */
    public boolean moves(double[] gradient) {
        return Vectors.norm(gradient) > NO_GRADIENT && ridges.moves(gradient);
    }
}
