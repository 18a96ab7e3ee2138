package org.recapture.closed;

import java.util.ArrayList;
import java.util.List;
import org.recapture.likelihood.Likelihood;
import org.recapture.likelihood.Maximum;
import org.recapture.likelihood.Range;
import org.recapture.stats.Real;

/** Refits a model that is not log-linear with the empty history's count given. Only its probabilities matter, so parameter 0 stays as it is. */
final class MultinomialRefits implements Profile.Refits {
    private final DirectModel model;
    private final List<Range> ranges;
    private final double[] fitted;
    private double[] latest;

    MultinomialRefits(DirectModel model, double[] fitted) {
        this.model = model;
        this.fitted = fitted;
        latest = fitted;
        ranges = new ArrayList<>(model.ranges());
        ranges.set(0, Range.fixed(0));
    }

    @Override
    public Profile.Refit with(double unseen) {
        Likelihood likelihood = Likelihood.of(parameters -> {
            DirectModel.Sums sums = model.sums(parameters);
            Real logOdds = sums.logSeen().minus(sums.logUnseen());
            return sums.countsByLogMeans()
                    .minus(sums.logSeen().plus(logOdds.negate().softplus()).times(model.units()))
                    .minus(logOdds.softplus().times(unseen));
        });
        // The last refit may have been far out, where the likelihood is too level to climb back.
        double[] start = likelihood.at(latest).value() > likelihood.at(fitted).value() ? latest : fitted;
        Maximum refit = Maximum.height(likelihood, ranges, model.restart(start));
        latest = refit.point();
        DirectModel.Sums sums = model.sums(Real.constants(latest));
        return new Profile.Refit(
                refit.value(),
                -sums.logSeen().minus(sums.logUnseen()).softplus().value());
    }
}
