package org.recapture.selection;

import java.util.Optional;
import org.recapture.stats.Estimate;
import org.recapture.stats.GoodnessOfFit;

/** Running sums for model weights and the averaged estimate, scaled by the best model so far. */
final class Weights {
    private final Criterion criterion;
    private double leastAic = Double.POSITIVE_INFINITY;
    private double leastBic = Double.POSITIVE_INFINITY;
    private double total;
    private double mean;

    /** The weighted sum of each model's variance and its squared distance from the mean. */
    private double spread;

    Weights(Criterion criterion) {
        this.criterion = criterion;
    }

    double least() {
        return criterion == Criterion.AIC ? leastAic : leastBic;
    }

    void add(GoodnessOfFit fit, double estimate, double variance) {
        merge(fit.relativeAic(), fit.relativeBic(), 1, estimate, variance);
    }

    void add(Weights other) {
        if (other.total > 0) {
            merge(other.leastAic, other.leastBic, other.total, other.mean, other.spread);
        }
    }

    private void merge(double aic, double bic, double otherTotal, double otherMean, double otherSpread) {
        double behind = (criterion == Criterion.AIC ? aic : bic) - least();
        double ratio = Math.exp(-Math.abs(behind) / 2);
        double mine = behind < 0 ? ratio : 1;
        double theirs = behind < 0 ? 1 : ratio;
        double gap = otherMean - mean;
        double share = theirs * otherTotal / (mine * total + theirs * otherTotal);
        spread = mine * spread + theirs * otherSpread + gap * gap * mine * total * share;
        mean += gap * share;
        total = mine * total + theirs * otherTotal;
        leastAic = Math.min(leastAic, aic);
        leastBic = Math.min(leastBic, bic);
    }

    Support support(GoodnessOfFit fit) {
        return new Support(
                fit.relativeAic() - leastAic,
                fit.relativeBic() - leastBic,
                Math.exp((least() - criterion.of(fit)) / 2) / total);
    }

    /** {@code sum weight N}, with the variance {@code sum weight (Var + (N - averaged)^2)}. */
    Optional<Estimate> averaged(double seen) {
        return total > 0 ? Optional.of(Estimate.ofAbundance(mean, Math.sqrt(spread / total), seen)) : Optional.empty();
    }
}
