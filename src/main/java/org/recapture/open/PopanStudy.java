package org.recapture.open;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.recapture.Steps;
import org.recapture.data.CaptureData;
import org.recapture.popan.PopanFamily;
import org.recapture.popan.PopanGroup;
import org.recapture.popan.PopanLikelihood;
import org.recapture.popan.PopanSolution;
import org.recapture.rates.RateFormula;
import org.recapture.rates.RateFrame;
import org.recapture.rates.RateModel;
import org.recapture.rates.RateOptions;
import org.recapture.rates.RateSearch;

/** Some groups and options, to which superpopulation models are fitted. Later fits reuse the peaks that earlier ones found. */
final class PopanStudy {
    final Map<String, CaptureData> data;
    private final RateFrame frame;
    private final PopanFamily family;
    private final RateSearch<PopanLikelihood> search;

    PopanStudy(Map<String, ? extends CaptureData> groups, RateOptions options) {
        data = Collections.unmodifiableMap(new LinkedHashMap<>(groups));
        family = new PopanFamily(data.entrySet().stream()
                .map(group -> PopanGroup.of(group.getKey(), group.getValue()))
                .toList());
        frame = RateFrame.ofGroups(data, options);
        search = new RateSearch<>(family);
    }

    List<PopanFit> fit(List<List<RateFormula>> formulas) {
        List<RateModel> models = formulas.stream()
                .map(own -> RateModel.of(frame, family.rates(), own))
                .toList();
        List<RateSearch.Fitted<PopanLikelihood>> fitted = search.fit(models);
        return Steps.inParallel(
                "Errors",
                IntStream.range(0, models.size()).boxed().toList(),
                i -> new PopanFit(
                        this,
                        new PopanDefinition(formulas.get(i), frame.options),
                        models.get(i),
                        solution(fitted.get(i))));
    }

    private PopanSolution solution(RateSearch.Fitted<PopanLikelihood> fitted) {
        return new PopanSolution(fitted.likelihood(), fitted.maximum().withChat(frame.options.chat()));
    }
}
