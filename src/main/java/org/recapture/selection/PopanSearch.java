package org.recapture.selection;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.recapture.data.CaptureData;
import org.recapture.data.OccasionCovariates;
import org.recapture.open.Effect;
import org.recapture.open.PopanFit;
import org.recapture.open.PopanMaxima;
import org.recapture.open.PopanModel;
import org.recapture.stats.ChiSquareTest;
import org.recapture.stats.GoodnessOfFit;

/**
 * Ranks the combinations of some forms of the superpopulation model, by AIC unless told otherwise. A rate that is given no
 * form takes every {@link Effect} that the data allow. Immutable.
 */
public final class PopanSearch {
    /** The options of one run: the defaults, with the search's choices applied in order. */
    private static final class Settings {
        List<String> survival = List.of();
        List<String> capture = List.of();
        List<String> entry = List.of();
        List<String> groupColumns = List.of();
        OccasionCovariates byOccasion = OccasionCovariates.none();
        InformationCriterion criterion = Criterion.AIC;
        double chat = 1;
    }

    private final Consumer<Settings> choices;

    private PopanSearch(Consumer<Settings> choices) {
        this.choices = choices;
    }

    public static PopanSearch all() {
        return new PopanSearch(settings -> {});
    }

    private PopanSearch with(Consumer<Settings> choice) {
        return new PopanSearch(choices.andThen(choice));
    }

    public PopanSearch withSurvival(Effect effect) {
        return withSurvivalFormulas(effect.toString());
    }

    public PopanSearch withCapture(Effect effect) {
        return withCaptureFormulas(effect.toString());
    }

    public PopanSearch withEntry(Effect effect) {
        return withEntryFormulas(effect.toString());
    }

    /**
     * Words, or formulas for the logit of survival in {@code time}, {@code trend}, {@code group} and occasion covariates.
     *
     * @since 0.2.0
     */
    public PopanSearch withSurvivalFormulas(String... formulas) {
        List<String> copy = List.of(formulas);
        return with(settings -> settings.survival = copy);
    }

    /**
     * The same for capture, on every occasion from the first.
     *
     * @since 0.2.0
     */
    public PopanSearch withCaptureFormulas(String... formulas) {
        List<String> copy = List.of(formulas);
        return with(settings -> settings.capture = copy);
    }

    /**
     * The same for the log of the share that enters after an occasion, over the share that was there at the start.
     *
     * @since 0.2.0
     */
    public PopanSearch withEntryFormulas(String... formulas) {
        List<String> copy = List.of(formulas);
        return with(settings -> settings.entry = copy);
    }

    /**
     * The occasion covariates that the formulas may name.
     *
     * @since 0.2.0
     */
    public PopanSearch withOccasionCovariates(OccasionCovariates values) {
        return with(settings -> settings.byOccasion = values);
    }

    /**
     * The columns that made the groups, so that formulas can name them as well as {@code group}.
     *
     * @since 0.2.0
     */
    public PopanSearch withGroupColumns(String... names) {
        List<String> copy = List.of(names);
        return with(settings -> settings.groupColumns = copy);
    }

    /**
     * Allows for overdispersion: c-hat multiplies the covariance, and divides the log-likelihood in criteria and tests.
     *
     * @since 0.2.0
     */
    public PopanSearch withChat(double chat) {
        GoodnessOfFit.checkChat(chat);
        return with(settings -> settings.chat = chat);
    }

    /**
     * What ranks and weighs the models.
     *
     * @since 0.2.0
     */
    public PopanSearch withCriterion(InformationCriterion criterion) {
        return with(settings -> settings.criterion = criterion);
    }

    public Ranking<PopanFit> run(CaptureData data) {
        return run(Map.of("all", data));
    }

    /** Fits the named groups jointly. */
    public Ranking<PopanFit> run(Map<String, ? extends CaptureData> groups) {
        Settings settings = new Settings();
        choices.accept(settings);
        return Ranking.of(
                new PopanMaxima(groups, settings.groupColumns, settings.byOccasion, settings.chat)
                        .fit(
                                forms(settings.survival, groups.size()),
                                forms(settings.capture, groups.size()),
                                forms(settings.entry, groups.size())),
                settings.criterion);
    }

    /** The chosen forms of a rate, or else every word that suits the groups. */
    static List<String> forms(List<String> chosen, int groups) {
        return chosen.isEmpty()
                ? Arrays.stream(Effect.values())
                        .limit(groups > 1 ? 4 : 2)
                        .map(Effect::toString)
                        .toList()
                : chosen.stream().map(String::strip).distinct().toList();
    }

    /**
     * Tests whether the groups enter in the same pattern: the model with one set of entry shares against the one with a
     * set for each group, both with this model's survival and capture. It is empty unless both fits are estimable.
     */
    public static Optional<ChiSquareTest> sameEntryTest(PopanModel model, Map<String, ? extends CaptureData> groups) {
        return sameEntryTest(model.fit(groups));
    }

    /**
     * The same with a fit's formulas and c-hat.
     *
     * @since 0.2.0
     */
    public static Optional<ChiSquareTest> sameEntryTest(PopanFit fit) {
        List<PopanFit> fits = fit.withEntryByGroup();
        return fits.stream().allMatch(one -> one.status().isEstimable())
                ? Optional.of(LikelihoodRatio.test(fits.get(0), fits.get(1)))
                : Optional.empty();
    }
}
