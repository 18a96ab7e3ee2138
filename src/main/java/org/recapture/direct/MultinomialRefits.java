package org.recapture.direct;

import java.util.ArrayList;
import java.util.List;
import org.recapture.likelihood.Likelihood;
import org.recapture.likelihood.Maximum;
import org.recapture.likelihood.Range;
import org.recapture.likelihood.SizeRefits;
import org.recapture.stats.Real;

/** Refits a model that is not log-linear with the empty history's count given. Only its probabilities matter, so parameter 0 stays as it is. */
public final class MultinomialRefits implements SizeRefits {
    private final DirectModel model;
    private final List<Range> ranges;
    private final double[] fitted;

    public MultinomialRefits(DirectModel model, double[] fitted) {
        this.model = model;
        this.fitted = fitted;

        ranges = new ArrayList<>(model.ranges());
        ranges.set(0, Range.fixed(0));
    }

    @Override
    public double[] fitted() {
        return fitted;
    }

    @Override
    public Refit with(double unseen, double[] neighbour) {
        Likelihood likelihood = Likelihood.of(parameters -> {
            DirectModel.Sums sums = model.sums(parameters);
            Real logOdds = sums.logSeen().minus(sums.logUnseen());
            return sums.countsByLogMeans()
                    .minus(sums.logSeen().plus(logOdds.negate().softplus()).times(model.units()))
                    .minus(logOdds.softplus().times(unseen));
        });
        // A neighbouring refit may have been far out, where the likelihood is too level to climb back.
        double[] start =
                likelihood.at(neighbour).value() > likelihood.at(fitted).value() ? neighbour : fitted;
        Maximum refit = Maximum.height(likelihood, ranges, model.restart(start));
        DirectModel.Sums sums = model.sums(Real.constants(refit.point()));
        return new Refit(
                refit.value(),
                -sums.logSeen().minus(sums.logUnseen()).softplus().value(),
                refit.point());
    }
}
