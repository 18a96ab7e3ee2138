package org.recapture.selection;

import org.recapture.Internal;
import org.recapture.search.Weights;
import org.recapture.stats.GoodnessOfFit;

/** An information criterion. Lower is better. */
public enum Criterion implements InformationCriterion {
    /** Akaike's: {@code -2 logLikelihood + 2 P}, for P parameters. */
    AIC,
    /** Schwarz's: {@code -2 logLikelihood + P log n}, for n units seen. It prefers simpler models than AIC does. */
    BIC;

    /**
     * AIC with its correction for small samples. A model with too many parameters for the units seen has none, and is
     * not ranked. It goes wherever a criterion does, but is not one of {@link #values}.
     *
     * @since 0.2.0
     */
    public static final InformationCriterion AICC = new CorrectedAic();

    @Internal
    @Override
    public double of(GoodnessOfFit fit) {
        return this == AIC ? fit.relativeAic() : fit.relativeBic();
    }

    /** The lowest value of a criterion among some weighted models, up to its constant. */
    static double least(InformationCriterion criterion, Weights weights) {
        Weights.Least least = weights.least();
        if (criterion instanceof Criterion plain) {
            return plain == AIC ? least.aic() : least.bic();
        }
        return least.aicc();
    }

    /** The criterion without any correction. */
    static Criterion plain(InformationCriterion criterion) {
        return criterion instanceof Criterion plain ? plain : AIC;
    }
}
