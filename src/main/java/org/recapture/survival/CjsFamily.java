package org.recapture.survival;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.recapture.InvalidInputException;
import org.recapture.data.CaptureData;
import org.recapture.data.Counts;
import org.recapture.data.Histories;
import org.recapture.design.Schema;
import org.recapture.rates.Rate;
import org.recapture.rates.RateDesign;
import org.recapture.rates.RateFamily;
import org.recapture.rates.RateFormula;
import org.recapture.rates.RateFrame;
import org.recapture.rates.RateModel;
import org.recapture.rates.RateOptions;
import org.recapture.stats.Vectors;

/** The Cormack-Jolly-Seber model of some groups, as the shared search sees it. */
final class CjsFamily implements RateFamily<CjsLikelihood> {
    static final String SURVIVAL = "survival";
    static final String CAPTURE = "capture";

    /** A study of up to this many units can have several peaks. */
    private static final int SMALL = 200;

    final Map<String, Histories> data;
    final RateFrame frame;

    CjsFamily(Map<String, ? extends CaptureData> groups, RateOptions options) {
        Map<String, Histories> histories = new LinkedHashMap<>();
        groups.forEach((name, group) -> histories.put(name, group.histories()));
        data = Collections.unmodifiableMap(histories);
        frame = RateFrame.ofUnits(data, options);
        Counts.requireOccasions(frame.occasions(), 3, Schema.MOST_OCCASIONS, "The Cormack-Jolly-Seber model");
    }

    RateModel bind(List<RateFormula> formulas) {
        int intervals = frame.occasions() - 1;
        return RateModel.of(
                frame,
                List.of(new Rate(SURVIVAL, 0, intervals, true), new Rate(CAPTURE, 1, intervals, false)),
                formulas);
    }

    @Override
    public CjsLikelihood likelihood(List<RateDesign> designs) {
        CjsLikelihood likelihood = new CjsLikelihood(frame, designs.get(0), designs.get(1));
        if (likelihood.patterns() == 0) {
            throw new InvalidInputException(
                    "No unit was released before the last occasion, so the data say nothing of survival. Check the occasions and the losses.");
        }
        return likelihood;
    }

    @Override
    public double[] carry(CjsLikelihood smaller, double[] point, CjsLikelihood larger) {
        DoubleStream survival = larger.survival.basisRows().stream()
                .mapToDouble(row -> Vectors.dot(smaller.ofSurvival(smaller.survival.weights(row)), point));
        DoubleStream capture = larger.capture.basisRows().stream()
                .mapToDouble(row -> Vectors.dot(smaller.ofCapture(smaller.capture.weights(row)), point));
        return DoubleStream.concat(survival, capture).toArray();
    }

    @Override
    public boolean hasManyPeaks() {
        return data.values().stream().mapToDouble(Histories::captured).sum() <= SMALL;
    }
}
