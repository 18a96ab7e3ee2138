package org.recapture.open;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.recapture.InvalidInputException;
import org.recapture.Require;
import org.recapture.Words;
import org.recapture.design.Heterogeneity;
import org.recapture.design.Term;

/** The closed model within one primary period of a robust design. */
public final class PeriodModel {
    private static final PeriodModel NONE = new PeriodModel("none", false, null);

    private final String name;
    private final boolean byOccasion;
    private final @Nullable Heterogeneity heterogeneity;

    private PeriodModel(String name, boolean byOccasion, @Nullable Heterogeneity heterogeneity) {
        this.name = name;
        this.byOccasion = byOccasion;
        this.heterogeneity = heterogeneity;
    }

    /** One capture probability for all units and all occasions of the period. */
    public static PeriodModel m0() {
        return new PeriodModel("M0", false, null);
    }

    /** A capture probability for each occasion of the period, which all units share. */
    public static PeriodModel mt() {
        return new PeriodModel("Mt", true, null);
    }

    /** Units differ in how catchable they are, and the occasions of the period do not. */
    public static PeriodModel mh(Heterogeneity heterogeneity) {
        Require.nonNull(heterogeneity, "heterogeneity");
        return new PeriodModel("Mh " + heterogeneity.name(), false, heterogeneity);
    }

    /** Units and the occasions of the period both differ. */
    public static PeriodModel mth(Heterogeneity heterogeneity) {
        Require.nonNull(heterogeneity, "heterogeneity");
        return new PeriodModel("Mth " + heterogeneity.name(), true, heterogeneity);
    }

    /** Uses only whether a unit was caught in the period. It is allowed between the first period and the last. */
    public static PeriodModel none() {
        return NONE;
    }

    /** From a name such as {@code M0}, {@code Mth Darroch} or {@code none}. */
    public static PeriodModel parse(String text) {
        Require.nonNull(text, "text");
        String[] words = text.strip().split("\\s+", 2);
        return switch (words[0].toLowerCase(Locale.ROOT) + (words.length == 2 ? " H" : "")) {
            case "m0" -> m0();
            case "mt" -> mt();
            case "none" -> none();
            case "mh" -> mh(Heterogeneity.chao());
            case "mth" -> mth(Heterogeneity.chao());
            case "mh H" -> mh(Heterogeneity.parse(words[1]));
            case "mth H" -> mth(Heterogeneity.parse(words[1]));
            default ->
                throw new InvalidInputException("A period cannot have the model " + Words.quote(text)
                        + ". Use M0, Mt, none, or Mh or Mth with Chao, Poisson2, Darroch or Gamma3.5.");
        };
    }

    boolean isNone() {
        return this == NONE;
    }

    boolean isByOccasion() {
        return byOccasion;
    }

    /** The terms for a period that runs over these occasions. */
    List<Term> terms(int period, int from, int to) {
        String prefix = "period" + period + ".";
        if (isNone()) {
            return List.of(caughtIn(prefix + "caught", from, to));
        }
        List<Term> terms = new ArrayList<>();
        if (byOccasion) {
            IntStream.rangeClosed(from, to)
                    .forEach(occasion -> terms.add(Term.caughtOn(prefix + "c" + (occasion - from + 1), occasion)));
        } else {
            terms.add(Term.captures(prefix + "k", from, to));
        }
        if (heterogeneity != null) {
            terms.addAll(heterogeneity.terms(prefix, from, to));
        }
        return terms;
    }

    static Term caughtIn(String name, int from, int to) {
        return Term.ofCapturesIn(name, from, to, 1, captures -> captures);
    }

    /** The model's name, such as {@code Mth Darroch}. */
    @Override
    public String toString() {
        return name;
    }
}
