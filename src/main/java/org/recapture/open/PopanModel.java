package org.recapture.open;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.recapture.Internal;
import org.recapture.Require;
import org.recapture.data.CaptureData;
import org.recapture.data.OccasionCovariates;
import org.recapture.rates.RateFormula;
import org.recapture.rates.RateOptions;

/**
 * The superpopulation model of Schwarz and Arnason (1996): N units ever enter, a share of them on each occasion. It
 * allows groups, unequal intervals and losses on capture; survival is per unit of the data's time. Immutable.
 *
 * <pre>{@code
 * PopanFit fit = new PopanModel(Effect.TIME, Effect.CONSTANT, Effect.TIME).fit(data);
 * PopanFit flood = PopanModel.of("~ flood", "constant", "time").withOccasionCovariates(years).withChat(1.2).fit(data);
 * }</pre>
 *
 * <p>For a rate that has a formula, the effect only says whether it varies by occasion and by group. The formulas and
 * options are not among the record's components, so copy a model with its {@code with} methods and not with {@code new}.
 *
 * @param survival how survival varies
 * @param capture how the capture probability varies
 * @param entry {@code CONSTANT} makes the shares equal from the second occasion on; the first stays free
 */
public record PopanModel(Effect survival, Effect capture, Effect entry) {
    /** A model with an effect for each rate, and no other option. */
    public PopanModel {
        Require.nonNull(survival, "survival");
        Require.nonNull(capture, "capture");
        Require.nonNull(entry, "entry");
    }

    /**
     * From a word or a formula for each rate. A formula can name {@code time}, {@code trend}, {@code group} and occasion
     * covariates. It gives the logit of survival or of capture, or the log of the share that enters after an occasion
     * over the share that was there at the start.
     *
     * @since 0.3.0
     */
    public static PopanModel of(String survival, String capture, String entry) {
        return new PopanModel(Effect.CONSTANT, Effect.CONSTANT, Effect.CONSTANT).withFormulas(survival, capture, entry);
    }

    /**
     * The same options with other words or formulas.
     *
     * @since 0.3.0
     */
    public PopanModel withFormulas(String otherSurvival, String otherCapture, String otherEntry) {
        Require.nonNull(otherSurvival, "survival");
        Require.nonNull(otherCapture, "capture");
        Require.nonNull(otherEntry, "entry");
        List<RateFormula> formulas =
                List.of(RateFormula.of(otherSurvival), RateFormula.of(otherCapture), RateFormula.of(otherEntry));
        return new PopanDefinition(formulas, definition().options()).model();
    }

    /**
     * The occasion covariates that the formulas may name.
     *
     * @since 0.3.0
     */
    public PopanModel withOccasionCovariates(OccasionCovariates values) {
        return with(options -> options.withOccasionCovariates(values));
    }

    /**
     * The columns that made the groups, so that formulas can name them as well as {@code group}.
     *
     * @since 0.3.0
     */
    public PopanModel withGroupColumns(String... names) {
        return with(options -> options.withGroupColumns(names));
    }

    /**
     * Allows for overdispersion: c-hat multiplies every variance, and divides the log-likelihood in criteria, tests and profiles.
     *
     * @since 0.3.0
     */
    public PopanModel withChat(double overdispersion) {
        return with(options -> options.withChat(overdispersion));
    }

    private PopanModel with(UnaryOperator<RateOptions> change) {
        return new PopanDefinition(
                        definition().formulas(), change.apply(definition().options()))
                .model();
    }

    private PopanDefinition definition() {
        return PopanDefinition.of(this);
    }

    /** Fits histories, a summary, or a census that says how many of each release were seen again. */
    public PopanFit fit(CaptureData data) {
        return fit(Map.of("all", Require.nonNull(data, "data")));
    }

    /** Fits named groups jointly, each with its own N. */
    public PopanFit fit(Map<String, ? extends CaptureData> groups) {
        return fitAll(List.of(definition().formulas()), groups).get(0);
    }

    /** Fits the models that have this one's options and these formulas. None fits worse than one inside it. */
    @Internal
    public List<PopanFit> fitAll(List<List<RateFormula>> formulas, Map<String, ? extends CaptureData> groups) {
        return new PopanStudy(Require.noNulls(groups, "groups"), definition().options()).fit(formulas);
    }

    /** Such as {@code survival time, capture constant, entry ~ trend}. */
    public String name() {
        return definition().name();
    }

    /** Models are equal if their words, formulas and c-hat are, and with a formula their other options too. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PopanModel model
                && definition().essentials().equals(model.definition().essentials());
    }

    /** Agrees with {@link #equals}. */
    @Override
    public int hashCode() {
        return definition().essentials().hashCode();
    }

    /** The model's {@link #name}. */
    @Override
    public String toString() {
        return name();
    }
}
