package org.recapture.popan;

import java.util.List;
import org.recapture.rates.Rate;
import org.recapture.rates.RateDesign;
import org.recapture.rates.RateFamily;

/** The superpopulation model of some groups, as the shared search sees it. */
public record PopanFamily(List<PopanGroup> groups) implements RateFamily<PopanLikelihood> {
    /** Survival, capture and entry. The entry after an occasion takes that occasion's variables. */
    public List<Rate> rates() {
        int occasions = groups.get(0).occasions();
        return List.of(
                new Rate("survival", 0, occasions - 1, false),
                new Rate("capture", 0, occasions, false),
                new Rate("entry", 0, occasions - 1, false));
    }

    @Override
    public PopanLikelihood likelihood(List<RateDesign> designs) {
        return new PopanLikelihood(designs, groups);
    }

    @Override
    public double[] carry(PopanLikelihood smaller, double[] point, PopanLikelihood larger) {
        return larger.point(group -> smaller.rates(point, group));
    }

    /** Entry and a low capture probability can stand in for each other in a study of any size. */
    @Override
    public boolean hasManyPeaks() {
        return true;
    }

    @Override
    public boolean fitsWordsApart() {
        return true;
    }
}
