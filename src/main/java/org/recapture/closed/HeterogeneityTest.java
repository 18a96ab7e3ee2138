package org.recapture.closed;

import java.util.Optional;
import org.recapture.Internal;
import org.recapture.Words;
import org.recapture.design.Heterogeneity;
import org.recapture.design.Term;
import org.recapture.stats.Coefficient;
import org.recapture.stats.Distributions;
import org.recapture.stats.Estimate;

/**
 * Whether some units are easier to list than others, beyond what a model allows. The model is fitted again with
 * Darroch's column {@code k^2/2}. The test misses most moderate heterogeneity, so a pass is no proof.
 *
 * @since 0.3.0
 */
public final class HeterogeneityTest {
    private static final String COLUMN = "(k^2/2)";
    private static final double SIGNIFICANT = 0.05;

    private final double statistic;
    private final double pValue;
    private final Estimate abundance;

    private HeterogeneityTest(ClosedFit fit, ClosedFit larger) {
        statistic = Math.max(0, larger.goodnessOfFit().gainOver(fit.goodnessOfFit()));
        pValue = Distributions.normalTail(Math.copySign(Math.sqrt(statistic), sign(larger.coefficient(COLUMN))));
        abundance = larger.abundance().orElseThrow();
    }

    /** Empty if the model spans the column already, or if it or the larger one has no estimate. */
    static Optional<HeterogeneityTest> of(ClosedFit fit) {
        if (!fit.isRankable() || fit.model.heterogeneity() != null) {
            return Optional.empty();
        }
        int lists = fit.data().occasions();
        Term column = Term.ofCapturesIn(COLUMN, 1, lists, lists, Heterogeneity.darroch()::valueAt);
        ClosedFit larger = fit.design().plus(column).fit(fit.data());
        boolean isLarger =
                larger.goodnessOfFit().parameters() > fit.goodnessOfFit().parameters();
        return isLarger && larger.status().isEstimable()
                ? Optional.of(new HeterogeneityTest(fit, larger))
                : Optional.empty();
    }

    private static double sign(Coefficient coefficient) {
        return coefficient
                .estimate()
                .map(Estimate::estimate)
                .orElse(coefficient.state() == Coefficient.State.PLUS_INFINITY ? 1.0 : -1.0);
    }

    /** The likelihood ratio, over c-hat. */
    public double statistic() {
        return statistic;
    }

    /** The degrees of freedom of the statistic, which is that of one column. */
    public int df() {
        return 1;
    }

    /** One-sided, since heterogeneity can only make the coefficient positive. */
    public double pValue() {
        return pValue;
    }

    /** The abundance under the larger model. */
    public Estimate abundance() {
        return abundance;
    }

    @Internal
    public boolean isSignificant() {
        return pValue < SIGNIFICANT;
    }

    /** The statistic and its p-value. */
    @Override
    public String toString() {
        return "heterogeneity: chi-square " + Words.fixed(statistic, 3) + " on 1 df, one-sided p = "
                + Words.number(pValue);
    }
}
