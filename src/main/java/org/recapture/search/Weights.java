package org.recapture.search;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.recapture.stats.Estimate;
import org.recapture.stats.GoodnessOfFit;

/** Running sums for model weights and the averaged estimate, scaled by the best model so far. */
public final class Weights {
    private final ToDoubleFunction<GoodnessOfFit> criterion;
    private Least least = Least.NONE;
    private double total;
    private double mean;

    /** The weighted sum of each model's variance and its squared distance from the mean. */
    private double spread;

    /**
     * The lowest value of each criterion among some models, up to its constant.
     *
     * @param score that of the criterion which gives the weights
     */
    public record Least(double score, double aic, double bic, double aicc) {
        private static final Least NONE = new Least(
                Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

        private Least with(Least other) {
            // A model that has no AICc must not make the least one NaN.
            return new Least(
                    Math.min(score, other.score),
                    Math.min(aic, other.aic),
                    Math.min(bic, other.bic),
                    other.aicc < aicc ? other.aicc : aicc);
        }
    }

    public Weights(ToDoubleFunction<GoodnessOfFit> criterion) {
        this.criterion = criterion;
    }

    public Least least() {
        return least;
    }

    public void add(GoodnessOfFit fit, double estimate, double variance) {
        Least own = new Least(criterion.applyAsDouble(fit), fit.relativeAic(), fit.relativeBic(), fit.relativeAicc());
        merge(own, 1, estimate, variance);
    }

    void add(Weights other) {
        if (other.total > 0) {
            merge(other.least, other.total, other.mean, other.spread);
        }
    }

    private void merge(Least otherLeast, double otherTotal, double otherMean, double otherSpread) {
        double behind = otherLeast.score - least.score;
        double ratio = Math.exp(-Math.abs(behind) / 2);
        pool(behind < 0 ? ratio : 1, behind < 0 ? 1 : ratio, otherTotal, otherMean, otherSpread);
        least = least.with(otherLeast);
    }

    /** Pools these sums with others, after scaling the weights of each. */
    private void pool(double mine, double theirs, double otherTotal, double otherMean, double otherSpread) {
        double myWeight = mine * total;
        double theirWeight = theirs * otherTotal;
        double gap = otherMean - mean;
        total = myWeight + theirWeight;
        // Moving from the lighter mean would cancel it, and a light model may estimate 1e23 where the heavy one has
        // 1e6.
        mean = myWeight >= theirWeight ? mean + gap * (theirWeight / total) : otherMean - gap * (myWeight / total);
        spread = scaled(mine, spread) + scaled(theirs, otherSpread) + (gap * myWeight) * (gap * theirWeight / total);
    }

    /** A model with no weight adds nothing, even if its variance overflows. */
    private static double scaled(double weight, double spread) {
        return weight == 0 ? 0 : weight * spread;
    }

    /** A model's share of the weight of all that were added. */
    public double weight(GoodnessOfFit fit) {
        return Math.exp((least.score - criterion.applyAsDouble(fit)) / 2) / total;
    }

    /** {@code sum weight N}, with the variance {@code sum weight (Var + (N - averaged)^2)}, and limits like an example's. */
    public Optional<Estimate> averaged(Estimate example) {
        return total > 0 ? Optional.of(example.like(mean, Math.sqrt(spread / total))) : Optional.empty();
    }
}
