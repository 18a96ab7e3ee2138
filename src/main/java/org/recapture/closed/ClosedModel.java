package org.recapture.closed;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.data.CaptureData;
import org.recapture.data.Frequencies;
import org.recapture.data.History;
import org.recapture.design.Heterogeneity;
import org.recapture.design.Term;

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
    private static final List<Heterogeneity> STANDARD =
            List.of(Heterogeneity.chao(), Heterogeneity.poisson(2), Heterogeneity.darroch(), Heterogeneity.gamma(3.5));

    private static final List<ClosedModel> TWELVE = standardModels();

    final Base base;
    final @Nullable Heterogeneity heterogeneity;
    final List<Term> added;
    final boolean bounded;
    final boolean corrected;

    /** 0 if there is no cap. */
    final int maxCaptures;

    /** The terms for the occasions last fitted, with their design. Simulations and strata fit the same ones again and again. */
    volatile ClosedFitter.@Nullable Compiled compiled;

    private ClosedModel(
            Base base,
            @Nullable Heterogeneity heterogeneity,
            List<Term> added,
            boolean bounded,
            boolean corrected,
            int maxCaptures) {
        this.base = base;
        this.heterogeneity = heterogeneity;
        this.added = added;
        this.bounded = bounded;
        this.corrected = corrected;
        this.maxCaptures = maxCaptures;
        if (base.hasBehaviour() && (heterogeneity != null || !added.isEmpty())) {
            throw new InvalidInputException(
                    base.name(List.of())
                            + " takes no heterogeneity or added terms, because its estimate has its own formula. Use Mbh, or build on M0 or Mt.");
        }
        if (isNormal() && !isNamed()) {
            throw new InvalidInputException(
                    "Normal heterogeneity works only in Mh Normal and Mth Normal, with no added terms. Here, Darroch is nearest to it.");
        }
    }

    private static ClosedModel from(Base base) {
        return new ClosedModel(base, null, List.of(), true, false, 0);
    }

    /** One capture probability for all units and occasions. */
    public static ClosedModel m0() {
        return from(Base.M0);
    }

    /** A capture probability for each occasion. */
    public static ClosedModel mt() {
        return from(Base.MT);
    }

    /** Units differ, occasions do not. */
    public static ClosedModel mh(Heterogeneity heterogeneity) {
        return m0().withHeterogeneity(heterogeneity);
    }

    /** Units and occasions both differ. */
    public static ClosedModel mth(Heterogeneity heterogeneity) {
        return mt().withHeterogeneity(heterogeneity);
    }

    /** The first capture changes a unit's capture probability. */
    public static ClosedModel mb() {
        return from(Base.MB);
    }

    /** As {@link #mb}, with a probability of its own on the first occasion, when the most catchable units are taken. */
    public static ClosedModel mbh() {
        return from(Base.MBH);
    }

    /** As {@link #mt}, with one shift of the logit after the first capture. It is not log-linear. */
    public static ClosedModel mtb() {
        return from(Base.MTB);
    }

    /** A model of the user's own terms, after the intercept. */
    public static ClosedModel of(String name, List<Term> terms) {
        return from(Base.custom(name, List.copyOf(terms)));
    }

    /** A design matrix with no intercept, and a row for each history in the order of {@link History#all}. */
    public static ClosedModel of(String name, double[][] design) {
        return from(Base.matrix(name, design));
    }

    /** The same from an EJML matrix. */
    public static ClosedModel of(String name, DMatrixRMaj design) {
        return of(name, design.get2DData());
    }

    /**
     * A model from its name ({@code "Mth Chao"}), a hierarchical name ({@code "[12,3,4] Darroch"}) or a formula
     * ({@code "~ . + c1:c2"}). {@code Mh} and {@code Mth} alone mean Chao's. The occasions in it
     * are checked when it is fitted.
     */
    public static ClosedModel parse(String text) {
        String model = text.strip();
        if (model.startsWith("~")) {
            return from(Base.formula(model));
        }
        if (model.startsWith("[")) {
            int end = model.lastIndexOf(']') + 1;
            if (end == 0) {
                throw new InvalidInputException(
                        "The model " + Words.quote(text) + " lacks its closing ]. Write it like [12,3,4].");
            }
            ClosedModel lists = from(Base.hierarchical(model.substring(0, end)));
            return end == model.length() ? lists : lists.withHeterogeneity(Heterogeneity.parse(model.substring(end)));
        }
        String[] words = model.replace("(LB)", "").strip().split("\\s+", 2);
        String family = words[0].toLowerCase(Locale.ROOT);
        if (words.length == 2 && (family.equals("mh") || family.equals("mth"))) {
            return (family.equals("mh") ? m0() : mt()).withHeterogeneity(Heterogeneity.parse(words[1]));
        }
        return switch (words.length == 1 ? family : "") {
            case "m0" -> m0();
            case "mt" -> mt();
            case "mb" -> mb();
            case "mbh" -> mbh();
            case "mtb" -> mtb();
            case "mh" -> mh(Heterogeneity.chao());
            case "mth" -> mth(Heterogeneity.chao());
            default ->
                throw new InvalidInputException(
                        "Unknown model " + Words.quote(text) + "."
                                + Words.didYouMean(
                                        model,
                                        Stream.concat(TWELVE.stream(), Stream.of(mtb()))
                                                .map(ClosedModel::name)
                                                .toList())
                                + " Use M0, Mt, Mb, Mbh, Mtb, Mh or Mth with Chao, Poisson2, Darroch, Gamma3.5 or Normal, a name like [12,3,4], or a formula like ~ . + c1:c2.");
        };
    }

    /** The standard models that the data allow: all twelve, M0, Mt and Mb for two occasions, or M0 and Mh for counts only. */
    public static List<ClosedModel> standard(CaptureData data) {
        boolean countsOnly = data instanceof Frequencies;
        int occasions =
                data instanceof Frequencies counts && counts.isUnbounded() ? counts.mostCaptures() : data.occasions();
        return TWELVE.stream()
                .filter(model -> !countsOnly || model.base == Base.M0)
                .filter(model -> occasions > 2 || (model.heterogeneity == null && model.base != Base.MBH))
                .toList();
    }

    private static List<ClosedModel> standardModels() {
        List<ClosedModel> models = new ArrayList<>(List.of(m0(), mt()));
        STANDARD.forEach(heterogeneity -> models.add(mh(heterogeneity)));
        STANDARD.forEach(heterogeneity -> models.add(mth(heterogeneity)));
        models.addAll(List.of(mb(), mbh()));
        return List.copyOf(models);
    }

    public ClosedModel withHeterogeneity(Heterogeneity kind) {
        return new ClosedModel(base, kind, added, bounded, corrected, maxCaptures);
    }

    /** This model with more terms. */
    public ClosedModel plus(Term... terms) {
        return new ClosedModel(
                base,
                heterogeneity,
                Stream.concat(added.stream(), Stream.of(terms)).toList(),
                bounded,
                corrected,
                maxCaptures);
    }

    /** Lifts the bounds on coefficients, such as Chao's. */
    public ClosedModel unconstrained() {
        return new ClosedModel(base, heterogeneity, added, false, corrected, maxCaptures);
    }

    /**
     * Corrects the abundance for small-sample bias (Rivest and Levesque 2001).
     *
     * @throws InvalidInputException unless {@link #hasBiasCorrection} holds
     */
    public ClosedModel biasCorrected() {
        if (!BiasCorrection.exists(this)) {
            throw new InvalidInputException(
                    "No bias correction exists for " + name()
                            + ". It does for M0, Mt, Mb, Mbh, Mh with Chao, Poisson, Darroch or Gamma, and Mth with Chao, Poisson2 or Darroch.");
        }
        return new ClosedModel(base, heterogeneity, added, bounded, true, maxCaptures);
    }

    /** Whether a correction exists for this model with these data's number of occasions. */
    public boolean hasBiasCorrection(CaptureData data) {
        return BiasCorrection.exists(this) && ClosedFitter.occasions(this, data) >= BiasCorrection.leastOccasions(this);
    }

    /** Fits counts only, and only the units with at most this many captures. The others still count as seen. */
    public ClosedModel withMaxCaptures(int captures) {
        if (captures < 2) {
            throw new InvalidInputException("The most captures to fit is " + captures + ". Give at least 2.");
        }
        return new ClosedModel(base, heterogeneity, added, bounded, corrected, captures);
    }

    public String name() {
        return name(List.of());
    }

    String name(List<String> occasionNames) {
        String stem = base.name(occasionNames);
        if (heterogeneity != null) {
            stem = (base == Base.M0 ? "Mh" : base == Base.MT ? "Mth" : stem) + " " + heterogeneity.name();
        }
        StringBuilder name = new StringBuilder(stem);
        added.forEach(term -> name.append(" + ").append(term.name()));
        return name.toString();
    }

    /** Whether this is M0, Mt, Mh or Mth as it comes. */
    boolean isNamed() {
        return (base == Base.M0 || base == Base.MT) && added.isEmpty();
    }

    boolean has(Heterogeneity.Kind kind) {
        return heterogeneity != null && heterogeneity.kind() == kind;
    }

    boolean isNormal() {
        return has(Heterogeneity.Kind.NORMAL);
    }

    /**
     * Fits the model. Data that cannot support it give a fit whose status says so.
     *
     * @throws InvalidInputException if the model does not apply to data of this shape
     */
    public ClosedFit fit(CaptureData data) {
        return ClosedFitter.fit(this, data);
    }

    @Override
    public String toString() {
        return name();
    }
}
