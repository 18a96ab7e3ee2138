package org.recapture.closed;

import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.recapture.Internal;
import org.recapture.Lazy;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Warnings;
import org.recapture.Words;
import org.recapture.design.Summand;
import org.recapture.loglinear.LackOfFit;
import org.recapture.stats.FitTest;

/** The checks of the model that was chosen for some lists. None depends on the order of the lists. Each is made when it is first asked for. */
@Internal
public final class ListChecks {
    private final Optional<ClosedFit> fit;
    private final Supplier<Optional<FitTest>> fitTest;
    private final Supplier<Optional<HeterogeneityTest>> heterogeneityTest;

    /** The fit is empty if no model was chosen. */
    public ListChecks(Optional<ClosedFit> fit) {
        this.fit = fit;
        fitTest = new Lazy<>(() -> fit.flatMap(own -> own.fitTest(LackOfFit.Columns.LISTS)));
        heterogeneityTest = new Lazy<>(() -> fit.flatMap(HeterogeneityTest::of));
    }

    public Optional<ClosedFit> fit() {
        return fit;
    }

    public Optional<FitTest> fitTest() {
        return fitTest.get();
    }

    public Optional<HeterogeneityTest> heterogeneityTest() {
        return heterogeneityTest.get();
    }

    /** Why there is no test of heterogeneity, for a fit that has none. */
    public String whyUntested() {
        ClosedFit own = fit.orElseThrow();
        if (own.model.heterogeneity() != null) {
            return "the model has a term for it already";
        }
        if (!own.isRankable()) {
            return "the model has no estimate";
        }
        return hasEveryPair(own)
                ? "with every pair of lists, the model allows for it already"
                : "with a term for it, the model has no estimate";
    }

    private static boolean hasEveryPair(ClosedFit fit) {
        long pairs = fit.design().terms().stream()
                .map(term -> term.summands(fit.data().occasions()))
                .filter(summands ->
                        summands.get(0) instanceof Summand.Product product && product.occasions().length == 2)
                .count();
        return pairs == CombinatoricsUtils.binomialCoefficient(fit.data().occasions(), 2);
    }

    public Warnings warnings() {
        return heterogeneityTest()
                .filter(HeterogeneityTest::isSignificant)
                .map(test -> Warnings.of(warning(test)))
                .orElse(Warnings.NONE);
    }

    private static Message warning(HeterogeneityTest test) {
        return Message.of(
                "The lists show heterogeneity: some units are easier to list than others, so the estimate is probably too low. With a term for it, the estimate is "
                        + Words.fixed(test.abundance().estimate(), 1) + ". Try ",
                Setting.DARROCH_SEARCH,
                " or ",
                Setting.LATENT_BAYES,
                ", or describe the differences by covariates or strata.");
    }
}
