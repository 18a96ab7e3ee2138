package org.recapture.selection;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Require;
import org.recapture.Setting;
import org.recapture.Words;
import org.recapture.design.ModelFit;
import org.recapture.stats.ChiSquareTest;
import org.recapture.stats.Status;

/** The test of a model against a larger one that contains it. */
public final class LikelihoodRatio {
    /** How far below 0 rounding can take a drop in deviance: this much, and the next as a share of the likelihood. */
    private static final double ROUNDING = 1e-6;

    private static final double RELATIVE_ROUNDING = 1e-12;

    private LikelihoodRatio() {}

    /**
     * Tests the drop in deviance, on as many degrees of freedom as the larger model has more free parameters. Nesting is
     * a matter of columns, so Mt is inside the Jolly-Seber model, and the fits can come in either order. If coefficients are bounded the chi-square is approximate, and with none left over the
     * p-value is NaN.
     *
     * @throws InvalidInputException if the models are not nested, their data differ, or a fit failed
     */
    public static ChiSquareTest test(ModelFit one, ModelFit other) {
        Require.nonNull(one, "one");
        Require.nonNull(other, "other");
        ModelFit larger = larger(one, other);
        ModelFit smaller = larger == one ? other : one;
        double drop = larger.goodnessOfFit().gainOver(smaller.goodnessOfFit());
        if (Double.isNaN(drop)) {
            throw new InvalidInputException("The fit of " + (one.status() == Status.FAILED ? one : other).name()
                    + " did not converge, so it cannot be tested. Choose another model.");
        }
        if (drop
                < -ROUNDING
                        - RELATIVE_ROUNDING * Math.abs(larger.goodnessOfFit().kernel())) {
            throw new InvalidInputException(Message.of(
                    smaller.name() + " fits better than " + larger.name()
                            + ", whose bounds exclude it, so they are not nested. Compare them by AIC",
                    larger.hasBounds() ? Message.of(", or use ", Setting.UNCONSTRAINED, ".") : "."));
        }
        return new ChiSquareTest(
                Math.max(0, drop),
                Math.max(
                        0,
                        larger.goodnessOfFit().parameters()
                                - smaller.goodnessOfFit().parameters()));
    }

    /**
     * Puts nested models in order from the smallest, and tests each against the next.
     *
     * @throws InvalidInputException unless there are at least two, and each contains the one before
     * @since 0.2.0
     */
    public static TestChain chain(List<? extends ModelFit> fits) {
        Require.noNulls(fits, "fits");
        if (fits.size() < 2) {
            throw new InvalidInputException(
                    "A chain of tests has " + Words.count(fits.size(), "model") + ". Give at least two.");
        }
        List<ModelFit> ordered = new ArrayList<>();
        for (ModelFit fit : fits) {
            int place = 0;
            while (place < ordered.size() && larger(ordered.get(place), fit).equals(fit)) {
                place++;
            }
            ordered.add(place, fit);
        }
        return new TestChain(
                ordered,
                IntStream.range(1, ordered.size())
                        .mapToObj(i -> test(ordered.get(i - 1), ordered.get(i)))
                        .toList());
    }

    /**
     * The same for fits given one by one.
     *
     * @since 0.2.0
     */
    public static TestChain chain(ModelFit... fits) {
        Require.noNulls(fits, "fits");
        return chain(List.of(fits));
    }

    /** The fit whose model contains the other's. */
    private static <F extends ModelFit> F larger(F one, F other) {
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
