package org.recapture.open;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.data.CaptureData;
import org.recapture.data.Summary;
import org.recapture.design.ModelDesign;
import org.recapture.design.Term;
import org.recapture.loglinear.LogLinearFit;
import org.recapture.stats.Real;

/**
 * Fits an open or robust design, and reads the population from its coefficients.
 *
 * @param lengths the occasions in each period
 * @param endsKnown whether the first and last periods' capture probabilities can be told from survival and entry
 * @param logOdds from the model's own coefficients to each period's log odds of capture
 * @param countCells the cells, if they are not the histories
 */
record OpenEstimator(
        int[] lengths,
        boolean endsKnown,
        UnaryOperator<Real[]> logOdds,
        Optional<PeriodCounts> countCells,
        Map<String, List<Term>> trapTerms,
        Map<String, List<Term>> emigrationTerms)
        implements ModelDesign.Estimator<OpenFit> {
    @Override
    public OpenFit fit(ModelDesign<OpenFit> design, CaptureData data) {
        Summary byPeriod = isRobust() ? data.histories().pool(lengths).summary() : data.summary();
        if (countCells.isPresent() && !design.edits().isRestriction()) {
            throw new InvalidInputException(Message.of(
                    design.name()
                            + " cannot be fitted: the numbers of captures in each period may not determine an added term or offset. Edit the design of the histories, without ",
                    Setting.COUNTS_ONLY,
                    "."));
        }
        LogLinearFit core = LogLinearFit.of(design.schema(), data, design.chat());
        return new OpenFit(design, this, core, new OpenEstimates(core, design.edits(), byPeriod, endsKnown, logOdds));
    }

    /** Only a robust design has no trap terms. */
    boolean isRobust() {
        return trapTerms.isEmpty();
    }

    @Override
    public Optional<String> lostWithMatrix() {
        return Optional.of("its estimator of survival and abundance");
    }
}
