package org.recapture.selection;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.recapture.data.CaptureData;
import org.recapture.survival.CjsFit;
import org.recapture.survival.CjsModel;

/**
 * Fits every pair of some formulas for survival and capture, and ranks them by AICc. A rate that is given no formula takes
 * {@code constant} and {@code time}, and with groups also {@code group} and {@code group*time}. Immutable.
 *
 * <pre>{@code
 * Ranking<CjsFit> models = CjsSearch.all().withSurvival("~ 1", "~ flood").run(data);
 * Optional<Estimate> averaged = models.average(fit -> fit.rates().survival(2));
 * }</pre>
 *
 * @since 0.2.0
 */
public final class CjsSearch {
    private final List<String> survival;
    private final List<String> capture;
    private final CjsModel options;
    private final InformationCriterion criterion;

    private CjsSearch(List<String> survival, List<String> capture, CjsModel options, InformationCriterion criterion) {
        this.survival = survival;
        this.capture = capture;
        this.options = options;
        this.criterion = criterion;
    }

    public static CjsSearch all() {
        return new CjsSearch(List.of(), List.of(), CjsModel.of("constant", "constant"), Criterion.AICC);
    }

    public CjsSearch withSurvival(String... formulas) {
        return new CjsSearch(List.of(formulas), capture, options, criterion);
    }

    public CjsSearch withCapture(String... formulas) {
        return new CjsSearch(survival, List.of(formulas), options, criterion);
    }

    /** Gives every model the same options, as in {@code withOptions(model -> model.withChat(1.4))}. */
    public CjsSearch withOptions(UnaryOperator<CjsModel> change) {
        return new CjsSearch(survival, capture, change.apply(options), criterion);
    }

    public CjsSearch withCriterion(InformationCriterion other) {
        return new CjsSearch(survival, capture, options, other);
    }

    public Ranking<CjsFit> run(CaptureData data) {
        return run(Map.of("", data));
    }

    /** Fits the named groups jointly. */
    public Ranking<CjsFit> run(Map<String, ? extends CaptureData> groups) {
        return Ranking.of(
                CjsModel.fitAll(
                        PopanSearch.forms(survival, groups.size()).stream()
                                .flatMap(phi -> PopanSearch.forms(capture, groups.size()).stream()
                                        .map(p -> options.withFormulas(phi, p)))
                                .toList(),
                        groups),
                criterion);
    }
}
