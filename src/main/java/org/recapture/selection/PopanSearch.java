package org.recapture.selection;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.recapture.Require;
import org.recapture.data.CaptureData;
import org.recapture.data.OccasionCovariates;
import org.recapture.open.Effect;
import org.recapture.open.PopanFit;
import org.recapture.open.PopanModel;
import org.recapture.rates.RateFormula;
import org.recapture.stats.ChiSquareTest;

/**
 * Ranks the combinations of some forms of the superpopulation model, by AIC unless told otherwise. A rate that is given no
 * form takes every {@link Effect} that the data allow. Immutable.
 */
public final class PopanSearch {
    private final List<String> survival;
    private final List<String> capture;
    private final List<String> entry;

    /** Holds the options that all the models share. */
    private final PopanModel options;

    private final InformationCriterion criterion;

    private PopanSearch(
            List<String> survival,
            List<String> capture,
            List<String> entry,
            PopanModel options,
            InformationCriterion criterion) {
        this.survival = survival;
        this.capture = capture;
        this.entry = entry;
        this.options = options;
        this.criterion = criterion;
    }

    /** Every effect for each of survival, capture and entry: 8 models, or 64 with groups. */
    public static PopanSearch all() {
        return new PopanSearch(
                List.of(), List.of(), List.of(), PopanModel.of("constant", "constant", "constant"), Criterion.AIC);
    }

    /**
     * Gives every model the same options, as in {@code withOptions(model -> model.withChat(1.4))}. The search keeps its own formulas.
     *
     * @since 0.3.0
     */
    public PopanSearch withOptions(UnaryOperator<PopanModel> change) {
        PopanModel changed = Require.nonNull(change, "change").apply(options);
        return new PopanSearch(survival, capture, entry, Require.nonNull(changed, "result of change"), criterion);
    }

    /** Gives every model this effect for survival. */
    public PopanSearch withSurvival(Effect effect) {
        return withSurvivalFormulas(Require.nonNull(effect, "effect").toString());
    }

    /** Gives every model this effect for capture. */
    public PopanSearch withCapture(Effect effect) {
        return withCaptureFormulas(Require.nonNull(effect, "effect").toString());
    }

    /** Gives every model this effect for entry. */
    public PopanSearch withEntry(Effect effect) {
        return withEntryFormulas(Require.nonNull(effect, "effect").toString());
    }

    /**
     * Words, or formulas for the logit of survival in {@code time}, {@code trend}, {@code group} and occasion covariates.
     *
     * @since 0.2.0
     */
    public PopanSearch withSurvivalFormulas(String... formulas) {
        return new PopanSearch(List.of(Require.noNulls(formulas, "formulas")), capture, entry, options, criterion);
    }

    /**
     * The same for capture, on every occasion from the first.
     *
     * @since 0.2.0
     */
    public PopanSearch withCaptureFormulas(String... formulas) {
        return new PopanSearch(survival, List.of(Require.noNulls(formulas, "formulas")), entry, options, criterion);
    }

    /**
     * The same for the log of the share that enters after an occasion, over the share that was there at the start.
     *
     * @since 0.2.0
     */
    public PopanSearch withEntryFormulas(String... formulas) {
        return new PopanSearch(survival, capture, List.of(Require.noNulls(formulas, "formulas")), options, criterion);
    }

    /**
     * The occasion covariates that the formulas may name.
     *
     * @since 0.2.0
     */
    public PopanSearch withOccasionCovariates(OccasionCovariates values) {
        return withOptions(model -> model.withOccasionCovariates(values));
    }

    /**
     * The columns that made the groups, so that formulas can name them as well as {@code group}.
     *
     * @since 0.2.0
     */
    public PopanSearch withGroupColumns(String... names) {
        return withOptions(model -> model.withGroupColumns(names));
    }

    /**
     * Allows for overdispersion: c-hat multiplies every variance, and divides the log-likelihood in criteria and tests.
     *
     * @since 0.2.0
     */
    public PopanSearch withChat(double chat) {
        return withOptions(model -> model.withChat(chat));
    }

    /**
     * What ranks and weighs the models.
     *
     * @since 0.2.0
     */
    public PopanSearch withCriterion(InformationCriterion other) {
        return new PopanSearch(survival, capture, entry, options, Require.nonNull(other, "criterion"));
    }

    /** Fits the models to data without groups. */
    public Ranking<PopanFit> run(CaptureData data) {
        return run(Map.of("all", Require.nonNull(data, "data")));
    }

    /** Fits the named groups jointly. */
    public Ranking<PopanFit> run(Map<String, ? extends CaptureData> groups) {
        int count = Require.noNulls(groups, "groups").size();
        return Ranking.of(
                options.fitAll(RateFormula.combinations(List.of(survival, capture, entry), count), groups), criterion);
    }

    /**
     * Tests whether the groups enter in the same pattern: the model with one set of entry shares against the one with a
     * set for each group, both with this model's survival and capture. It is empty unless both fits are estimable.
     */
    public static Optional<ChiSquareTest> sameEntryTest(PopanModel model, Map<String, ? extends CaptureData> groups) {
        return sameEntryTest(Require.nonNull(model, "model").fit(groups));
    }

    /**
     * The same with a fit's formulas and c-hat.
     *
     * @since 0.2.0
     */
    public static Optional<ChiSquareTest> sameEntryTest(PopanFit fit) {
        List<PopanFit> fits = Require.nonNull(fit, "fit").withEntryByGroup();
        return fits.stream().allMatch(one -> one.status().isEstimable())
                ? Optional.of(LikelihoodRatio.test(fits.get(0), fits.get(1)))
                : Optional.empty();
    }

    /** The criterion, and the formulas to be tried for each rate. */
    @Override
    public String toString() {
        return "Superpopulation models by " + criterion + ": survival " + RateFormula.describe(survival) + "; capture "
                + RateFormula.describe(capture) + "; entry " + RateFormula.describe(entry);
    }
}
