package org.recapture.selection;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.recapture.Require;
import org.recapture.data.CaptureData;
import org.recapture.rates.RateFormula;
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

    /** Every word for each of survival and capture: 4 models, or 16 with groups. */
    public static CjsSearch all() {
        return new CjsSearch(List.of(), List.of(), CjsModel.of("constant", "constant"), Criterion.AICC);
    }

    /** The words or formulas to try for survival. */
    public CjsSearch withSurvival(String... formulas) {
        return new CjsSearch(List.of(Require.noNulls(formulas, "formulas")), capture, options, criterion);
    }

    /** The words or formulas to try for capture. */
    public CjsSearch withCapture(String... formulas) {
        return new CjsSearch(survival, List.of(Require.noNulls(formulas, "formulas")), options, criterion);
    }

    /** Gives every model the same options, as in {@code withOptions(model -> model.withChat(1.4))}. The search keeps its own formulas, so a matrix given here is used only by those that name its columns. */
    public CjsSearch withOptions(UnaryOperator<CjsModel> change) {
        CjsModel changed = Require.nonNull(change, "change").apply(options);
        return new CjsSearch(survival, capture, Require.nonNull(changed, "result of change"), criterion);
    }

    /** What ranks and weighs the models. */
    public CjsSearch withCriterion(InformationCriterion other) {
        return new CjsSearch(survival, capture, options, Require.nonNull(other, "criterion"));
    }

    /** Fits the models to data without groups. */
    public Ranking<CjsFit> run(CaptureData data) {
        return run(Map.of("", Require.nonNull(data, "data")));
    }

    /** Fits the named groups jointly. */
    public Ranking<CjsFit> run(Map<String, ? extends CaptureData> groups) {
        int count = Require.noNulls(groups, "groups").size();
        return Ranking.of(
                options.fitAll(RateFormula.combinations(List.of(survival, capture), count), groups), criterion);
    }

    /** The criterion, and the formulas to be tried for each rate. */
    @Override
    public String toString() {
        return "Cormack-Jolly-Seber models by " + criterion + ": survival " + RateFormula.describe(survival)
                + "; capture " + RateFormula.describe(capture);
    }
}
