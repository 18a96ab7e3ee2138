package org.recapture.closed;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Require;
import org.recapture.data.CaptureData;
import org.recapture.data.Frequencies;
import org.recapture.data.History;
import org.recapture.data.OccasionCovariates;
import org.recapture.design.Heterogeneity;
import org.recapture.design.ModelDesign;
import org.recapture.design.Term;
import org.recapture.design.UserMatrix;
import org.recapture.formula.Variable;
import org.recapture.stats.GoodnessOfFit;

/**
 * A model of a closed population. It is immutable: each {@code with} method returns a copy.
 *
 * <pre>{@code
 * ClosedFit fit = ClosedModel.mth(Heterogeneity.darroch()).fit(data);
 * ClosedModel mine = ClosedModel.mt().plus(Term.of("always", h -> h.captures() == 6 ? 1 : 0));
 * }</pre>
 *
 * <p>The counts of the histories are independent Poisson variables with {@code log mu = g + x'b}, and the abundance is
 * {@code n + exp(g)} (Rivest and Baillargeon 2007). {@link Frequencies} are fitted as counts only.
 */
public final class ClosedModel {
    /** A longer study's design is too large to keep, and cheap beside its fit. */
    private static final int MOST_REMEMBERED_OCCASIONS = 19;

    private static final List<ClosedModel> TWELVE = standardModels();

    private final Family family;
    private final @Nullable Heterogeneity heterogeneity;
    private final List<Term> added;
    private final ClosedOptions options;
    private final CovariateTerms covariates;
    private final ModelDefinition definition;

    /** The design for the occasions last fitted. Simulations and strata fit the same ones again and again. */
    private volatile @Nullable Remembered remembered;

    private record Remembered(List<String> occasionNames, ModelDesign<ClosedFit> design) {}

    private ClosedModel(
            Family family,
            @Nullable Heterogeneity heterogeneity,
            List<Term> added,
            ClosedOptions options,
            CovariateTerms covariates) {
        this.covariates = covariates;
        this.family = family;
        this.heterogeneity = heterogeneity;
        this.added = added;
        this.options = options;
        definition = new ModelDefinition(family, heterogeneity, added, options, covariates);
    }

    private static ClosedModel from(Family family) {
        return new ClosedModel(family, null, List.of(), ClosedOptions.DEFAULTS, CovariateTerms.NONE);
    }

    private ClosedModel with(ClosedOptions others) {
        return new ClosedModel(family, heterogeneity, added, others, covariates);
    }

    private ClosedModel with(CovariateTerms others) {
        return new ClosedModel(family, heterogeneity, added, options, others);
    }

    /** One capture probability for all units and occasions. */
    public static ClosedModel m0() {
        return from(ClosedNames.M0);
    }

    /** A capture probability for each occasion. */
    public static ClosedModel mt() {
        return from(ClosedNames.MT);
    }

    /** Units differ, occasions do not. */
    public static ClosedModel mh(Heterogeneity heterogeneity) {
        Require.nonNull(heterogeneity, "heterogeneity");
        return m0().withHeterogeneity(heterogeneity);
    }

    /** Units and occasions both differ. */
    public static ClosedModel mth(Heterogeneity heterogeneity) {
        Require.nonNull(heterogeneity, "heterogeneity");
        return mt().withHeterogeneity(heterogeneity);
    }

    /** The first capture changes a unit's capture probability. */
    public static ClosedModel mb() {
        return from(ClosedNames.MB);
    }

    /** As {@link #mb}, with a probability of its own on the first occasion, when the most catchable units are taken. */
    public static ClosedModel mbh() {
        return from(ClosedNames.MBH);
    }

    /** As {@link #mt}, with one shift of the logit after the first capture. It is not log-linear. */
    public static ClosedModel mtb() {
        return from(ClosedNames.MTB);
    }

    /** A model of the user's own terms, after the intercept. */
    public static ClosedModel of(String name, List<Term> terms) {
        return of(name, new UserMatrix(List.copyOf(Require.noNulls(terms, "terms")), List.of()));
    }

    @Internal
    public static ClosedModel of(String name, UserMatrix matrix) {
        return from(new CustomFamily(Require.nonNull(name, "name"), matrix.terms(), matrix.warnings()));
    }

    /**
     * A design matrix with a row for each history in the order of {@link History#all}. It needs no column for the intercept.
     * The estimate rests on the row of the empty history, which may come last. Without it, a column that is plainly coded
     * in another way, as by 1 and -1, is continued there with a warning, and the others are 0. */
    public static ClosedModel of(String name, double[][] design) {
        Require.nonNull(name, "name");
        Require.noNulls(design, "design");
        return from(CustomFamily.ofMatrix(name, List.of(), design));
    }

    /** The same from an EJML matrix. */
    public static ClosedModel of(String name, DMatrixRMaj design) {
        Require.nonNull(name, "name");
        Require.nonNull(design, "design");
        return of(name, design.get2DData());
    }

    /**
     * The same with a name for each of the matrix's columns.
     *
     * @since 0.2.0
     */
    public static ClosedModel of(String name, List<String> columns, DMatrixRMaj design) {
        Require.nonNull(name, "name");
        Require.noNulls(columns, "columns");
        Require.nonNull(design, "design");
        return of(name, columns, design.get2DData());
    }

    /**
     * The same from rows.
     *
     * @since 0.2.0
     */
    public static ClosedModel of(String name, List<String> columns, double[][] design) {
        Require.nonNull(name, "name");
        Require.noNulls(columns, "columns");
        Require.noNulls(design, "design");
        return from(CustomFamily.ofMatrix(name, columns, design));
    }

    /**
     * A model from its name ({@code "Mth Chao"}), a hierarchical name ({@code "[12,3,4]"}) or a formula
     * ({@code "~ . + c1:c2"}). The last two can end with a heterogeneity, and {@code Mh} and {@code Mth} alone mean
     * Chao's. Covariates can follow a name, as in {@code "Mt + sex"}. Occasions and covariates are checked when it is fitted.
     */
    public static ClosedModel parse(String text) {
        Require.nonNull(text, "text");
        int plus = ClosedNames.endOfName(text);
        ClosedNames.Parsed parsed = ClosedNames.parse(text.substring(0, plus));
        ClosedModel named = new ClosedModel(
                parsed.family(), parsed.heterogeneity(), List.of(), ClosedOptions.DEFAULTS, CovariateTerms.NONE);
        return plus == text.length() ? named : named.withCovariates(text.substring(plus + 1));
    }

    /** The standard models that the data allow: all twelve, M0, Mt and Mb for two occasions, or M0 and Mh for counts only. */
    public static List<ClosedModel> standard(CaptureData data) {
        Require.nonNull(data, "data");
        boolean countsOnly = data instanceof Frequencies;
        int occasions =
                data instanceof Frequencies counts && counts.isUnbounded() ? counts.mostCaptures() : data.occasions();
        return TWELVE.stream()
                .filter(model -> !countsOnly || model.family.countTerms().isPresent())
                .filter(model -> occasions > 2 || (model.heterogeneity == null && model.family.leastOccasions() <= 2))
                .toList();
    }

    private static List<ClosedModel> standardModels() {
        List<ClosedModel> models = new ArrayList<>(List.of(m0(), mt()));
        ClosedNames.STANDARD.forEach(heterogeneity -> models.add(mh(heterogeneity)));
        ClosedNames.STANDARD.forEach(heterogeneity -> models.add(mth(heterogeneity)));
        models.addAll(List.of(mb(), mbh()));
        return List.copyOf(models);
    }

    /** This model with units that differ in how catchable they are. The kind replaces any earlier one, and null removes it. */
    public ClosedModel withHeterogeneity(@Nullable Heterogeneity kind) {
        return new ClosedModel(family, kind, added, options, covariates);
    }

    /** This model with more terms. */
    public ClosedModel plus(Term... terms) {
        Require.noNulls(terms, "terms");
        return new ClosedModel(
                family,
                heterogeneity,
                Stream.concat(added.stream(), Stream.of(terms)).toList(),
                options,
                covariates);
    }

    /**
     * This model with the terms of a formula, such as {@code "sex + log(weight) + c1:region"}. A covariate alone shifts the
     * log odds of capture on every occasion. Mb and Mtb then take Huggins's form. A formula also takes
     * {@code factor(zone)}, {@code cut(age, 15, 45)} and arithmetic such as {@code I(weight^2)}.
     *
     * @throws InvalidInputException for Mbh and design matrices, which take no covariates
     * @since 0.2.0
     */
    public ClosedModel withCovariates(String formula) {

        return new ClosedModel(
                family.withCovariates().orElseThrow(() -> ClosedEstimator.noCovariates(stem())),
                heterogeneity,
                added,
                options,
                covariates.plus(Require.nonNull(formula, "formula")));
    }

    /**
     * The occasion covariates that the model's formula may name.
     *
     * @since 0.2.0
     */
    public ClosedModel withOccasionCovariates(OccasionCovariates values) {
        Require.nonNull(values, "values");
        return with(new CovariateTerms(covariates.formula(), values, covariates.subgroups()));
    }

    /**
     * Has the fit, and its reports, give the abundance of each combination of these covariates. They need not be in the model, and
     * can be bands, as in {@code "cut(age, 15, 45)"}.
     *
     * @since 0.2.0
     */
    public ClosedModel withSubgroups(String... names) {
        Require.noNulls(names, "names");
        return with(new CovariateTerms(covariates.formula(), covariates.byOccasion(), List.of(names)));
    }

    /** The names in the model's formulas, which may be columns of a file. */
    @Internal
    public List<String> variables() {
        return functions().stream()
                .flatMap(variable -> variable.names().stream())
                .distinct()
                .toList();
    }

    /** Those names as the formulas use them: alone, or in a function. */
    @Internal
    public List<Variable> functions() {
        return definition.variables();
    }

    /** The words of its formulas, which only a column of exactly that name can take over. */
    @Internal
    public Set<String> words() {
        return definition.words();
    }

    /** Lifts the bounds on coefficients, such as Chao's. */
    public ClosedModel unconstrained() {
        return with(new ClosedOptions(false, options.corrected(), options.maxCaptures(), options.chat()));
    }

    /**
     * Corrects the abundance for small-sample bias (Rivest and Levesque 2001).
     *
     * @throws InvalidInputException unless {@link #hasBiasCorrection} holds
     */
    public ClosedModel biasCorrected() {
        if (definition.correction().isEmpty()) {
            throw definition.noCorrection();
        }
        return with(new ClosedOptions(options.bounded(), true, options.maxCaptures(), options.chat()));
    }

    /** Whether a correction exists for this model with these data's number of occasions. */
    public boolean hasBiasCorrection(CaptureData data) {
        Require.nonNull(data, "data");
        return definition
                .correction()
                .filter(found -> options.occasions(data) >= found.leastOccasions())
                .isPresent();
    }

    /** Fits counts only, and only the units with at most this many captures. The others still count as seen. */
    public ClosedModel withMaxCaptures(int captures) {
        if (captures < 2) {
            throw new InvalidInputException("The most captures to fit is " + captures + ". Give at least 2.");
        }
        return with(new ClosedOptions(options.bounded(), options.corrected(), captures, options.chat()));
    }

    /**
     * Allows for overdispersion: c-hat multiplies every variance, and divides the log-likelihood in criteria, tests and profiles.
     *
     * @since 0.2.0
     */
    public ClosedModel withChat(double chat) {
        return with(new ClosedOptions(
                options.bounded(), options.corrected(), options.maxCaptures(), GoodnessOfFit.checkChat(chat)));
    }

    /** The model, with any option that tells it from its variants, as in {@code Mh Chao (unconstrained)}. */
    public String name() {
        return definition.name(List.of()).toString();
    }

    /** The name without its options. */
    @Internal
    public String stem() {
        return definition.stem();
    }

    /** The nearest model of Chao's lower bound to a fit's. */
    @Internal
    public static ClosedModel lowerBoundFor(ClosedFit fit) {
        ClosedModel plain = fit.data() instanceof Frequencies
                ? m0().withMaxCaptures(fit.model.schema().occasions())
                : fit.model.family().isConstant() ? m0() : mt();
        return plain.withHeterogeneity(Heterogeneity.chao())
                .withChat(fit.goodnessOfFit().chat());
    }

    /**
     * The model's columns for these data's occasions, to read, change and fit. A Normal model's are those of the log-linear model that the random effect acts on.
     *
     * @throws InvalidInputException for Mtb, which has no design matrix, or if the model does not apply to data of this shape
     * @since 0.2.0
     */
    public ModelDesign<ClosedFit> design(CaptureData data) {
        Require.nonNull(data, "data");
        if (!family.isLogLinear()) {
            throw new InvalidInputException(stem() + " is not log-linear, so it has no design matrix. Use Mt or Mb.");
        }
        return designFor(options.fitted(data));
    }

    /**
     * Fits the model. Data that cannot support it give a fit whose status says so.
     *
     * @throws InvalidInputException if the model does not apply to data of this shape
     */
    public ClosedFit fit(CaptureData data) {
        Require.nonNull(data, "data");
        CaptureData fitted = options.fitted(data);
        return designFor(fitted).fit(fitted);
    }

    private ModelDesign<ClosedFit> designFor(CaptureData data) {
        if (definition.variesWith(data) || data.occasions() > MOST_REMEMBERED_OCCASIONS) {
            return definition.design(data);
        }
        Remembered last = remembered;
        if (last == null || !last.occasionNames.equals(data.occasionNames())) {
            last = new Remembered(data.occasionNames(), definition.design(data));
            remembered = last;
        }
        return last.design;
    }

    /** The model's name. */
    @Override
    public String toString() {
        return name();
    }
}
