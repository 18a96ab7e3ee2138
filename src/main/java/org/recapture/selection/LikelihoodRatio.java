package org.recapture.selection;

import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.design.ModelFit;
import org.recapture.stats.ChiSquareTest;
import org.recapture.stats.Status;

/** The test of a model against a larger one that contains it. */
public final class LikelihoodRatio {
    private LikelihoodRatio() {}

    /**
     * Tests the drop in deviance, on as many degrees of freedom as the larger model has more free parameters. The fits
     * can come in either order. If coefficients are bounded the chi-square is approximate, and with none left over the
     * p-value is NaN.
     *
     * @throws InvalidInputException if the models are not nested, their data differ, or a fit failed
     */
    public static ChiSquareTest test(ModelFit one, ModelFit other) {
        ModelFit larger = larger(one, other);
        ModelFit smaller = larger == one ? other : one;
        double drop =
                2 * (larger.goodnessOfFit().kernel() - smaller.goodnessOfFit().kernel());
        if (Double.isNaN(drop)) {
            throw new InvalidInputException("The fit of " + (one.status() == Status.FAILED ? one : other).name()
                    + " did not converge, so it cannot be tested. Choose another model.");
        }
        if (drop < -1e-6 * (1 + 1e-6 * Math.abs(larger.goodnessOfFit().kernel()))) {
            throw new InvalidInputException(
                    smaller.name() + " fits better than " + larger.name()
                            + ", whose bounds exclude it, so they are not nested. Compare them by AIC, or use --unconstrained.");
        }
        return new ChiSquareTest(
                Math.max(0, drop),
                Math.max(
                        0,
                        larger.goodnessOfFit().parameters()
                                - smaller.goodnessOfFit().parameters()));
    }

    /** The fit whose model contains the other's. */
    @Internal
    public static <F extends ModelFit> F larger(F one, F other) {
        Ranking.requireSameCells(one, other);
        boolean oneContains = one.contains(other);
        boolean otherContains = other.contains(one);
        if (!oneContains && !otherContains) {
            throw new InvalidInputException(one.name() + " and " + other.name()
                    + " are not nested: neither is a special case of the other. Compare them by AIC or BIC instead.");
        }
        return oneContains
                        && (!otherContains
                                || one.goodnessOfFit().kernel()
                                        > other.goodnessOfFit().kernel())
                ? one
                : other;
    }
}
