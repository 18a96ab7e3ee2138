package org.recapture.direct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.recapture.Samples.assertClose;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.recapture.Samples;
import org.recapture.closed.ClosedModel;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.design.Schema;
import org.recapture.stats.Real;

class DirectModelTest {
    private static final Histories DATA = Samples.histories("100:9 010:7 001:8 110:3 011:2 101:4 111:2");
    private static final Schema TIME = ClosedModel.mt().design(DATA).schema();
    private static final double[] POINT = {3.5, -0.6, -1, -0.4, 0.8};

    private static List<DirectModel> models() {
        return List.of(new NormalModel(DATA, TIME), new TimeBehaviourModel(DATA.summary(), TIME, List.of()));
    }

    @Test
    void theLikelihoodIsThatOfTheFittedCounts() {
        for (DirectModel model : models()) {
            ToDoubleFunction<History> mean = model.fitted(POINT);
            double poisson = History.all(3).stream()
                    .mapToDouble(history ->
                            DATA.count(history) * Math.log(mean.applyAsDouble(history)) - mean.applyAsDouble(history))
                    .sum();
            assertClose(model.logLikelihood(Real.constants(POINT)).value(), poisson, 1e-10);
            double firstOnSecond = mean.applyAsDouble(History.of("010")) + mean.applyAsDouble(History.of("011"));
            assertClose(model.firstCaptures(POINT)[1], firstOnSecond, 1e-10);
        }
    }

    @Test
    void withNoRandomEffectTheNormalModelIsItsColumns() {
        double[] point = {3.5, -0.6, -1, -0.4, 0};
        NormalModel model = new NormalModel(DATA, TIME);
        assertClose(model.fitted(point).applyAsDouble(History.of("101")), Math.exp(3.5 - 0.6 - 0.4), 1e-10);
        assertThat(model.isHeld(4, point)).isTrue();
        assertThat(model.isHeld(4, POINT)).isFalse();
    }
}
