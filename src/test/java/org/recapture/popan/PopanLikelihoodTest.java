package org.recapture.popan;

import static org.recapture.Samples.assertClose;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.recapture.data.Histories;
import org.recapture.rates.RateFormula;
import org.recapture.rates.RateFrame;
import org.recapture.rates.RateModel;
import org.recapture.rates.RateOptions;
import org.recapture.simulation.OpenStudy;
import org.recapture.stats.Vectors;

class PopanLikelihoodTest {
    @Property(seed = "9", tries = 20)
    void theWrittenOutGradientIsTheLikelihoods(@ForAll long seed) {
        Random random = new Random(seed);
        Map<String, Histories> data = new TreeMap<>(Map.of("F", study(seed), "M", study(seed + 1)));
        PopanFamily family = new PopanFamily(
                data.values().stream().map(group -> PopanGroup.of("", group)).toList());
        List<String> choices = List.of("constant", "time", "group", "group*time", "~ group + trend");
        List<RateFormula> formulas = random.ints(3, 0, choices.size())
                .mapToObj(choices::get)
                .map(RateFormula::of)
                .toList();
        PopanLikelihood likelihood =
                family.likelihood(RateModel.of(RateFrame.ofGroups(data, RateOptions.DEFAULTS), family.rates(), formulas)
                        .designs());
        double[] point = Vectors.of(
                likelihood.size(), j -> (j < likelihood.entry.start() ? -1 : 1) * (0.1 + random.nextDouble()));
        for (int j = 0; j < point.length; j++) {
            double[] step = Vectors.unit(point.length, j);
            assertClose(
                    likelihood.at(point).gradient()[j],
                    (likelihood.at(Vectors.plus(point, 1e-5, step)).value()
                                    - likelihood
                                            .at(Vectors.plus(point, -1e-5, step))
                                            .value())
                            / 2e-5,
                    1e-6);
        }
    }

    private static Histories study(long seed) {
        return OpenStudy.of(80, 5, 0.4)
                .withSurvival(0.7)
                .withArrivals(20)
                .withLosses(0.1)
                .simulate(seed)
                .data()
                .withIntervals(1, 3, 0.5, 2);
    }
}
