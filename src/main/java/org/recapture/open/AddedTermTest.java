package org.recapture.open;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.recapture.Require;
import org.recapture.design.Schema;
import org.recapture.design.Term;
import org.recapture.loglinear.LogLinearFit;
import org.recapture.stats.ChiSquareTest;
import org.recapture.stats.Coefficient;
import org.recapture.stats.GoodnessOfFit;

/**
 * A refit with added terms, and its likelihood-ratio test against the fit without them. The coefficients that were held
 * at 0 stay out of it, and the others lose their bounds.
 *
 * @param name {@code constant} or {@code time}
 * @param goodnessOfFit that of the refit
 * @param effects the added terms' coefficients, as log odds ratios
 * @param test empty if the refit failed or the terms add nothing; its df leaves out the terms that the data do not determine
 */
public record AddedTermTest(
        String name, GoodnessOfFit goodnessOfFit, List<Coefficient> effects, Optional<ChiSquareTest> test) {
    /** Refuses a null component. */
    public AddedTermTest {
        Require.nonNull(name, "name");
        Require.nonNull(goodnessOfFit, "goodnessOfFit");
        Require.nonNull(effects, "effects");
        Require.nonNull(test, "test");
    }

    static AddedTermTest of(String name, List<Term> added, LogLinearFit base, GoodnessOfFit baseFit) {
        int[] kept = IntStream.range(0, base.schema().columns())
                .filter(j -> !base.glm().isHeld(j))
                .toArray();
        Schema schema = base.schema()
                .withTerms(Arrays.stream(kept)
                        .skip(1)
                        .mapToObj(j -> base.schema().terms().get(j - 1).unbounded())
                        .toList())
                .plus(added);
        LogLinearFit refit = base.refit(schema);
        GoodnessOfFit fit = refit.glm().goodnessOfFit().onCellsOf(baseFit);
        List<Coefficient> effects = refit.glm().coefficients(schema.names(), kept.length);
        // A term of cells that vanish anyway, as around an empty occasion, is a parameter that could gain nothing.
        long undetermined = effects.stream()
                .filter(effect -> effect.state() == Coefficient.State.UNDETERMINED)
                .count();
        int df = fit.parameters() - baseFit.parameters() - (int) undetermined;
        double drop = fit.gainOver(baseFit);
        Optional<ChiSquareTest> test = df > 0 && Double.isFinite(drop)
                ? Optional.of(new ChiSquareTest(Math.max(0, drop), df))
                : Optional.empty();
        return new AddedTermTest(name, fit, effects, test);
    }
}
