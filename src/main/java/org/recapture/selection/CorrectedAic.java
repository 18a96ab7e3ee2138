package org.recapture.selection;

import org.recapture.stats.GoodnessOfFit;

/** AICc. */
record CorrectedAic() implements InformationCriterion {
    @Override
    public double of(GoodnessOfFit fit) {
        return fit.relativeAicc();
    }

    @Override
    public String toString() {
        return "AICc";
    }
}
