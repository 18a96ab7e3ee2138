package org.recapture.design;

import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Require;
import org.recapture.Words;
import org.recapture.formula.CountFunction;
import org.recapture.stats.Vectors;

/** A way to let units differ in how easily they are caught (Rivest and Baillargeon 2007). k is a unit's number of captures. */
public final class Heterogeneity {
    /** The families of heterogeneity. */
    @Internal
    public enum Kind {
        CHAO,
        POISSON,
        DARROCH,
        GAMMA,
        CUSTOM,
        NORMAL
    }

    private static final Pattern NAME =
            Pattern.compile("(chao|lb|darroch|normal)|(poisson|gamma) ?(\\d{1,9}(?:\\.\\d{1,12})?|\\.\\d{1,12})?");

    private final Kind kind;
    private final double parameter;
    private final String name;

    private final IntToDoubleFunction column;

    private Heterogeneity(Kind kind, double parameter, String name, IntToDoubleFunction column) {
        this.kind = kind;
        this.parameter = parameter;
        this.name = name;
        this.column = column;
    }

    /** One column of the user's own: {@code function(k) - function(0)}. */
    public static Heterogeneity of(String name, IntToDoubleFunction function) {
        Require.nonNull(name, "name");
        Require.nonNull(function, "function");
        return new Heterogeneity(Kind.CUSTOM, 0, name, k -> function.applyAsDouble(k) - function.applyAsDouble(0));
    }

    /** Chao's lower bound: {@code max(k - j + 1, 0)} for j = 3..t, each with a non-negative coefficient. */
    public static Heterogeneity chao() {
        return new Heterogeneity(Kind.CHAO, 0, "Chao", k -> Double.NaN);
    }

    /** {@code base^k - 1}. The usual base is 2. */
    public static Heterogeneity poisson(double base) {
        if (!(base > 0 && base != 1 && Double.isFinite(base))) {
            throw new InvalidInputException("The Poisson base is " + Words.number(base)
                    + ". Give a positive number other than 1, as in Poisson2.");
        }
        return new Heterogeneity(Kind.POISSON, base, "Poisson" + Words.number(base), k -> Math.pow(base, k) - 1);
    }

    /** {@code k^2 / 2}. */
    public static Heterogeneity darroch() {
        return new Heterogeneity(Kind.DARROCH, 0, "Darroch", k -> k * (double) k / 2);
    }

    /** {@code log(shape / (shape + k))}. The usual shape is 3.5. */
    public static Heterogeneity gamma(double shape) {
        if (!(shape > 0 && Double.isFinite(shape))) {
            throw new InvalidInputException(
                    "The Gamma shape is " + Words.number(shape) + ". Give a positive number, as in Gamma3.5.");
        }
        return new Heterogeneity(Kind.GAMMA, shape, "Gamma" + Words.number(shape), k -> -Math.log1p(k / shape));
    }

    /** A normal random effect on the logit of capture (Rivest 2011). It is not log-linear, and serves only closed models, one at a time. */
    public static Heterogeneity normal() {
        return new Heterogeneity(Kind.NORMAL, 0, "Normal", k -> Double.NaN);
    }

    /**
     * From a name such as {@code Chao}, {@code Poisson1.5} or {@code Gamma3.5}, in any letter case, or from a function of
     * k such as {@code h(k^3 / 6)}. A function has {@code + - * / ^}, and log, exp, sqrt, abs, min and max.
     */
    public static Heterogeneity parse(String text) {
        Require.nonNull(text, "text");
        if (text.strip().startsWith("h(")) {
            return of(text.strip(), CountFunction.parse(text.strip()));
        }
        Matcher match = NAME.matcher(text.strip().toLowerCase(Locale.ROOT));
        if (!match.matches()) {
            List<String> known = List.of("Chao", "Poisson2", "Darroch", "Gamma3.5", "Normal");
            throw new InvalidInputException(
                    "Unknown heterogeneity " + Words.quote(text) + "." + Words.didYouMean(text, known) + " Choose from "
                            + Words.list(known) + ", or a function of k such as h(k^3).");
        }
        String number = match.group(3);
        return switch (match.group(match.group(1) == null ? 2 : 1)) {
            case "darroch" -> darroch();
            case "normal" -> normal();
            case "poisson" -> poisson(number == null ? 2 : Double.parseDouble(number));
            case "gamma" -> gamma(number == null ? 3.5 : Double.parseDouble(number));
            default -> chao();
        };
    }

    /** Where a heterogeneity starts at the end of a formula; the formula's length if none does. */
    @Internal
    public static int startIn(String formula) {
        Matcher end = Pattern.compile("[\\p{L}\\p{N}_.)`]\\s+((?i:" + NAME.pattern() + ")|h\\(.*\\))$")
                .matcher(formula);
        return end.find() ? end.start(1) : formula.length();
    }

    /** The word that follows {@code Mh} or {@code Mth} in a model's name, such as {@code Chao} or {@code Gamma3.5}. */
    public String name() {
        return name;
    }

    @Internal
    public Kind kind() {
        return kind;
    }

    @Internal
    public double parameter() {
        return parameter;
    }

    /** The model's one column at k captures; NaN for Chao and Normal, which are not one column. */
    @Internal
    public double valueAt(int captures) {
        return column.applyAsDouble(captures);
    }

    /** The columns for the captures in a run of occasions. */
    @Internal
    public List<Term> terms(String prefix, int from, int to) {
        int occasions = to - from + 1;
        if (kind == Kind.NORMAL) {
            throw new InvalidInputException(
                    "Normal heterogeneity is not log-linear, so it works in one closed model, and not in a search or a robust design. Here, Darroch is nearest to it.");
        }
        if (kind != Kind.CHAO) {
            if (!IntStream.rangeClosed(0, occasions).allMatch(k -> Math.abs(valueAt(k)) < Schema.LARGEST_VALUE)) {
                throw new InvalidInputException(
                        kind == Kind.CUSTOM
                                ? name + " must be finite, and below 1e140, for k from 0 to " + occasions
                                        + ". Change the function."
                                : name + " overflows with " + occasions
                                        + " occasions. Use a smaller base, or Darroch or Gamma3.5.");
            }
            double[] values = Vectors.of(occasions + 1, this::valueAt);
            return List.of(Term.ofCapturesIn(prefix + "tau", from, to, occasions, k -> values[k]));
        }
        return IntStream.rangeClosed(3, occasions)
                .mapToObj(j -> Term.ofCapturesIn(prefix + "eta" + j, from, to, occasions, k -> Math.max(k - j + 1, 0))
                        .nonNegative())
                .toList();
    }

    /** The heterogeneity's {@link #name()}. */
    @Override
    public String toString() {
        return name;
    }
}
