package org.recapture.selection;

import java.util.Optional;
import org.recapture.stats.Estimate;
import org.recapture.stats.GoodnessOfFit;

/** Running sums for model weights and the averaged estimate, scaled by the best model so far. */
final class Weights {
    private final InformationCriterion criterion;
    private double leastAic = Double.POSITIVE_INFINITY;
    private double leastBic = Double.POSITIVE_INFINITY;
    private double leastAicc = Double.POSITIVE_INFINITY;
    private double total;
    private double mean;

    /** The weighted sum of each model's variance and its squared distance from the mean. */
    private double spread;

    Weights(InformationCriterion criterion) {
        this.criterion = criterion;
    }

    double least(InformationCriterion by) {
        return choose(by, leastAic, leastBic, leastAicc);
    }

    private static double choose(InformationCriterion by, double aic, double bic, double aicc) {
        return by.equals(Criterion.AIC) ? aic : by.equals(Criterion.BIC) ? bic : aicc;
    }

    void add(GoodnessOfFit fit, double estimate, double variance) {
        merge(fit.relativeAic(), fit.relativeBic(), fit.relativeAicc(), 1, estimate, variance);
    }

    void add(Weights other) {
        if (other.total > 0) {
            merge(other.leastAic, other.leastBic, other.leastAicc, other.total, other.mean, other.spread);
        }
    }

    private void merge(double aic, double bic, double aicc, double otherTotal, double otherMean, double otherSpread) {
        double behind = choose(criterion, aic, bic, aicc) - least(criterion);
        double ratio = Math.exp(-Math.abs(behind) / 2);
        double mine = behind < 0 ? ratio : 1;
        double theirs = behind < 0 ? 1 : ratio;
        pool(mine, theirs, otherTotal, otherMean, otherSpread);
        leastAic = Math.min(leastAic, aic);
        leastBic = Math.min(leastBic, bic);
        leastAicc = aicc < leastAicc ? aicc : leastAicc;
    }

    /** Pools these sums with others, after scaling the weights of each. */
    private void pool(double mine, double theirs, double otherTotal, double otherMean, double otherSpread) {
        double myWeight = mine * total;
        double theirWeight = theirs * otherTotal;
        double gap = otherMean - mean;
        total = myWeight + theirWeight;
        // Moving from the lighter mean would cancel it, and a light model may estimate 1e23 where the heavy one has 1e6.
        mean = myWeight >= theirWeight ? mean + gap * (theirWeight / total) : otherMean - gap * (myWeight / total);
        spread = scaled(mine, spread) + scaled(theirs, otherSpread) + (gap * myWeight) * (gap * theirWeight / total);
    }

    /** A model with no weight adds nothing, even if its variance overflows. */
    private static double scaled(double weight, double spread) {
        return weight == 0 ? 0 : weight * spread;
    }

    Support support(GoodnessOfFit fit) {
        return new Support(
                fit.relativeAic() - leastAic,
                fit.relativeBic() - leastBic,
                Math.exp((least(criterion) - criterion.of(fit)) / 2) / total);
    }

    /** {@code sum weight N}, with the variance {@code sum weight (Var + (N - averaged)^2)}, and limits like an example's. */
    Optional<Estimate> averaged(Estimate example) {
        return total > 0 ? Optional.of(example.like(mean, Math.sqrt(spread / total))) : Optional.empty();
    }
}
