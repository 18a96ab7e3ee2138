package org.recapture.selection;

import org.recapture.Internal;
import org.recapture.stats.GoodnessOfFit;

/**
 * What ranks and weighs models: {@link Criterion#AIC}, {@link Criterion#BIC} or {@link Criterion#AICC}. Lower is
 * better. For fits that allow for overdispersion these are QAIC, QBIC and QAICc.
 *
 * @since 0.2.0
 */
public sealed interface InformationCriterion permits Criterion, CorrectedAic {
    /** The criterion up to a constant that all models of the same cells share; NaN if the fit has none. */
    @Internal
    double of(GoodnessOfFit fit);
}
