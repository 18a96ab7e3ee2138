package org.recapture.survival;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Require;
import org.recapture.Steps;
import org.recapture.Words;
import org.recapture.data.CaptureData;
import org.recapture.data.OccasionCovariates;
import org.recapture.rates.RateFormula;
import org.recapture.rates.RateMatrix;
import org.recapture.rates.RateModel;
import org.recapture.rates.RateOptions;
import org.recapture.rates.RateSearch;

/**
 * The Cormack-Jolly-Seber model, which follows each unit from its first capture. The logits of survival, for one unit of
 * time, and of capture are linear in a formula's columns. It allows groups, unequal intervals and losses. Immutable.
 *
 * <pre>{@code
 * CjsFit fit = CjsModel.of("~ sex + flood", "time").withOccasionCovariates(years).fit(data);
 * }</pre>
 *
 * <p>A formula can name {@code time}, {@code trend}, {@code group}, in survival {@code new}, and the covariates of the
 * units and of the occasions. The words {@code constant}, {@code time}, {@code group} and {@code group*time} serve too.
 * It takes {@code log(w)}, {@code factor(zone)}, {@code cut(age, 1, 3)} and arithmetic such as {@code I(w^2)}.
 *
 * @since 0.2.0
 */
public final class CjsModel {
    /** Those of survival and capture. */
    final List<RateFormula> formulas;

    final RateOptions options;

    /** Where the numeric covariates of the units are held. */
    final Map<String, Double> held;

    private CjsModel(List<RateFormula> formulas, RateOptions options, Map<String, Double> held) {
        this.formulas = formulas;
        this.options = options;
        this.held = held;
    }

    /** From a formula or a word for each rate. */
    public static CjsModel of(String survival, String capture) {
        return new CjsModel(List.of(), RateOptions.DEFAULTS, Map.of()).withFormulas(survival, capture);
    }

    /** The same options with other formulas. */
    public CjsModel withFormulas(String otherSurvival, String otherCapture) {
        Require.nonNull(otherSurvival, "survival");
        Require.nonNull(otherCapture, "capture");
        return with(List.of(RateFormula.of(otherSurvival), RateFormula.of(otherCapture)));
    }

    CjsModel with(List<RateFormula> others) {
        return new CjsModel(others, options, held);
    }

    private CjsModel with(RateOptions others) {
        return new CjsModel(formulas, others, held);
    }

    /**
     * Survival from a matrix of your own, with a name for each column. It has a row for each interval; or, if groups are
     * named, those of one group after another. No intercept is added.
     */
    public CjsModel withSurvivalMatrix(List<String> columns, double[][] rows, String... groups) {
        return withMatrix(CjsFamily.SURVIVAL, columns, rows, groups)
                .with(List.of(RateFormula.ofColumns(columns), formulas.get(1)));
    }

    /** The same for capture, with a row for each occasion from the second. */
    public CjsModel withCaptureMatrix(List<String> columns, double[][] rows, String... groups) {
        return withMatrix(CjsFamily.CAPTURE, columns, rows, groups)
                .with(List.of(formulas.get(0), RateFormula.ofColumns(columns)));
    }

    private CjsModel withMatrix(String rate, List<String> columns, double[][] rows, String[] groups) {
        return with(options.withMatrix(RateMatrix.of(
                rate,
                Require.noNulls(columns, "columns"),
                Require.noNulls(rows, "rows"),
                List.of(Require.noNulls(groups, "groups")))));
    }

    /** The occasion covariates that the formulas may name.  */
    public CjsModel withOccasionCovariates(OccasionCovariates values) {
        return with(options.withOccasionCovariates(values));
    }

    /** The columns that made the groups, so that formulas can name them as well as {@code group}. */
    public CjsModel withGroupColumns(String... names) {
        return with(options.withGroupColumns(names));
    }

    /** Gives the rates of a unit with this value of a numeric covariate. By default that is the mean over all units. */
    public CjsModel at(String covariate, double value) {
        Require.nonNull(covariate, "covariate");
        if (!Double.isFinite(value)) {
            throw new InvalidInputException("The covariate " + Words.quote(covariate) + " cannot be held at " + value
                    + ". Give a finite number.");
        }
        Map<String, Double> more = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        more.putAll(held);
        more.put(covariate, value);
        return new CjsModel(formulas, options, more);
    }

    /** Allows for overdispersion: c-hat multiplies every variance, and divides the log-likelihood in criteria, tests and profiles. */
    public CjsModel withChat(double overdispersion) {
        return with(options.withChat(overdispersion));
    }

    /** Fits histories of at least three occasions. */
    public CjsFit fit(CaptureData data) {
        return fit(Map.of("", Require.nonNull(data, "data")));
    }

    /** Fits named groups jointly. */
    public CjsFit fit(Map<String, ? extends CaptureData> groups) {
        return fitAll(List.of(formulas), groups).get(0);
    }

    /** Fits the models that have this one's options and these formulas. Their rates are for the same strata, and none fits worse than one inside it. */
    @Internal
    public List<CjsFit> fitAll(List<List<RateFormula>> others, Map<String, ? extends CaptureData> groups) {
        CjsFamily family = new CjsFamily(Require.noNulls(groups, "groups"), options);
        List<RateModel> models = others.stream().map(family::bind).toList();
        CjsStrata strata = new CjsStrata(family.frame, models, held);
        List<RateSearch.Fitted<CjsLikelihood>> fitted = new RateSearch<>(family).fit(models);
        return Steps.inParallel(
                "Errors",
                IntStream.range(0, models.size()).boxed().toList(),
                i -> new CjsFit(
                        with(others.get(i)),
                        models.get(i),
                        family.data,
                        new CjsSolution(fitted.get(i), options.chat()),
                        strata));
    }

    /** Such as {@code survival ~ sex, capture time}. */
    public String name() {
        return "survival " + formulas.get(0) + ", capture " + formulas.get(1);
    }

    /** The model's name. */
    @Override
    public String toString() {
        return name();
    }
}
