package org.recapture.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Require;
import org.recapture.Words;
import org.recapture.data.History;
import org.recapture.formula.Coding;
import org.recapture.formula.Variable;

/**
 * A named column of a log-linear model: a function of the capture history.
 *
 * <p>A term made by {@link #of} can be anything, but its model must list all 2^t histories, which limits it to about 18
 * occasions. Terms from the other factories work on long studies too.
 *
 * <p>A closed model's unseen count is its fitted count at the empty history, so a term's value there matters.
 */
public final class Term {
    private final String name;
    private final IntFunction<List<Summand>> summands;
    private final boolean nonNegative;

    /** Whether it calls a user's function, whose values could change from one fit to the next. */
    private final boolean live;

    private Term(String name, IntFunction<List<Summand>> summands, boolean nonNegative) {
        this(name, summands, nonNegative, false);
    }

    private Term(String name, IntFunction<List<Summand>> summands, boolean nonNegative, boolean live) {
        this.live = live;
        this.name = name;
        this.summands = summands;
        this.nonNegative = nonNegative;
    }

    /** Any function of the history. It must depend on nothing else, and be finite for every history, the empty one too. */
    public static Term of(String name, ToDoubleFunction<History> function) {
        Require.nonNull(name, "name");
        Require.nonNull(function, "function");
        return new Term(name, occasions -> List.of(new Summand.Opaque(function)), false, true);
    }

    /** 1 for a unit caught on all of the given occasions: a main effect for one, an interaction for several. */
    public static Term caughtOn(String name, int... occasions) {
        Require.nonNull(name, "name");
        Require.nonNull(occasions, "occasions");
        int[] sorted = occasions.clone();
        Arrays.sort(sorted);
        return new Term(
                name,
                count -> {
                    if (sorted.length == 0 || sorted[0] < 1 || sorted[sorted.length - 1] > count) {
                        throw new InvalidInputException("The term " + Words.quote(name) + " has the occasions "
                                + Arrays.toString(sorted) + ". Choose from 1 to " + count + ".");
                    }
                    return List.of(new Summand.Product(sorted));
                },
                false);
    }

    /** A function of the number of captures, from 0 to t. */
    public static Term ofCaptures(String name, IntToDoubleFunction function) {
        Require.nonNull(name, "name");
        Require.nonNull(function, "function");
        return new Term(
                name,
                occasions -> List.of(new Summand.Count(1, occasions, tabulate(name, 0, occasions, function))),
                false,
                true);
    }

    /** A function of the occasion of the first capture, from 1 to t. It is 0 for the empty history. */
    public static Term ofFirstCapture(String name, IntToDoubleFunction function) {
        Require.nonNull(name, "name");
        Require.nonNull(function, "function");
        return new Term(
                name,
                occasions -> {
                    double[] values = tabulate(name, 1, occasions, function);
                    return IntStream.range(0, occasions)
                            .<Summand>mapToObj(j -> new Summand.FirstAfter(j, values[j + 1] - values[j]))
                            .toList();
                },
                false,
                true);
    }

    /** A function of the occasion of the last capture, from 1 to t. It is 0 for the empty history. */
    public static Term ofLastCapture(String name, IntToDoubleFunction function) {
        Require.nonNull(name, "name");
        Require.nonNull(function, "function");
        return new Term(
                name,
                occasions -> {
                    double[] values = Arrays.copyOf(tabulate(name, 1, occasions, function), occasions + 2);
                    return IntStream.rangeClosed(1, occasions)
                            .<Summand>mapToObj(j -> new Summand.LastBy(j, values[j] - values[j + 1]))
                            .toList();
                },
                false,
                true);
    }

    /** The sum of some terms, which then share one coefficient. */
    public static Term sum(String name, List<Term> terms) {
        Require.nonNull(name, "name");
        Require.noNulls(terms, "terms");
        List<Term> parts = List.copyOf(terms);
        return new Term(
                name,
                occasions -> {
                    List<Summand> all = new ArrayList<>();
                    for (Term part : parts) {
                        all.addAll(part.summands(occasions));
                    }
                    return all;
                },
                false,
                parts.stream().anyMatch(Term::isLive));
    }

    /** The number of captures in a run of occasions. As a sum of main effects it needs no counting on a trellis. */
    @Internal
    public static Term captures(String name, int from, int to) {
        List<Term> each = new ArrayList<>();
        for (int occasion = from; occasion <= to; occasion++) {
            each.add(caughtOn(name, occasion));
        }
        return sum(name, each);
    }

    /** A function of the number of captures in a run of occasions, constant from {@code most} captures on. */
    @Internal
    public static Term ofCapturesIn(String name, int from, int to, int most, IntToDoubleFunction function) {
        return new Term(
                name, occasions -> List.of(new Summand.Count(from, to, tabulate(name, 0, most, function))), false);
    }

    @Internal
    public static Term firstAfter(String name, int occasion) {
        return new Term(name, occasions -> List.of(new Summand.FirstAfter(occasion, 1)), false);
    }

    @Internal
    public static Term lastBy(String name, int occasion) {
        return new Term(name, occasions -> List.of(new Summand.LastBy(occasion, 1)), false);
    }

    private static double[] tabulate(String name, int from, int to, IntToDoubleFunction function) {
        double[] values = new double[to + 1];
        for (int i = from; i <= to; i++) {
            values[i] = function.applyAsDouble(i);
            if (!Double.isFinite(values[i])) {
                throw new InvalidInputException("The term " + Words.quote(name) + " is " + values[i] + " at " + i
                        + ". It must be finite from " + from + " to " + to + ".");
            }
        }
        return values;
    }

    /** The same term with a coefficient that must be 0 or more. */
    public Term nonNegative() {
        return new Term(name, summands, true, live);
    }

    /** The same term with no bound on its coefficient. */
    public Term unbounded() {
        return new Term(name, summands, false, live);
    }

    /**
     * The term multiplied by a number, under the same name.
     *
     * @since 0.2.0
     */
    public Term times(double factor) {
        if (!Double.isFinite(factor)) {
            throw new InvalidInputException(
                    "The term " + Words.quote(name) + " cannot be multiplied by " + factor + ". Give a finite number.");
        }
        return new Term(
                name,
                occasions -> summands(occasions).stream()
                        .map(summand -> summand.times(factor))
                        .toList(),
                nonNegative,
                live);
    }

    /**
     * The term times a numeric covariate of the unit, for closed models.
     *
     * @since 0.2.0
     */
    public Term by(String covariate) {
        Require.nonNull(covariate, "covariate");
        return by(name + ":" + covariate, List.of(Coding.number(new Variable.Plain(covariate))));
    }

    /**
     * The term for the units with one level of a covariate, and 0 for the others. A fit refuses a level that the covariate
     * does not have.
     *
     * @since 0.2.0
     */
    public Term by(String covariate, String level) {
        Require.nonNull(covariate, "covariate");
        Require.nonNull(level, "level");
        return by(
                name + ":" + covariate + "[" + level + "]",
                List.of(new Coding(new Variable.Plain(covariate), Coding.Kind.NAMED_LEVEL, Words.composed(level))));
    }

    /** The term times some codings of the unit, under a new name. With none, it marks its model as one with covariates. */
    @Internal
    public Term by(String product, List<Coding> factors) {
        return new Term(
                product,
                occasions -> frozen(occasions, 2).summands(occasions).stream()
                        .<Summand>map(summand -> summand instanceof Summand.Scaled scaled
                                ? new Summand.Scaled(
                                        scaled.summand(),
                                        Stream.concat(scaled.factors().stream(), factors.stream())
                                                .toList())
                                : new Summand.Scaled(summand, factors))
                        .toList(),
                nonNegative,
                live);
    }

    /** Huggins's d. */
    @Internal
    public static Term behaviour() {
        return new Term("d", occasions -> List.of(new Summand.Scaled(new Summand.Behaviour(1), List.of())), false);
    }

    /**
     * The term's value for a history, which may be the empty one.
     *
     * @since 0.2.0
     */
    public double valueAt(History history) {
        Require.nonNull(history, "history");
        return summands(history.occasions()).stream()
                .mapToDouble(summand -> summand.valueAt(history))
                .sum();
    }

    @Internal
    public boolean isLive() {
        return live;
    }

    /** The same term, for a function that is known never to change. */
    @Internal
    public Term settled() {
        return new Term(name, summands, nonNegative, false);
    }

    /** The term with its present values for a number of occasions, in a model of some columns. */
    Term frozen(int occasions, int columns) {
        if (!live) {
            return this;
        }
        List<Summand> now = new ArrayList<>();
        for (Summand summand : summands(occasions)) {
            if (summand instanceof Summand.Opaque) {
                Schema.requireDense(occasions, columns);
            }
            now.add(summand instanceof Summand.Opaque opaque ? opaque.tabulated(occasions) : summand);
        }
        return new Term(name, count -> count == occasions ? now : summands(count), nonNegative);
    }

    /** The name of the term's column in a design, and of its coefficient in a fit. */
    public String name() {
        return name;
    }

    /** Whether a fit keeps the term's coefficient at 0 or more, as {@link #nonNegative()} asks. */
    public boolean isNonNegative() {
        return nonNegative;
    }

    @Internal
    public List<Summand> summands(int occasions) {
        return summands.apply(occasions);
    }

    /** The term's {@link #name()}. */
    @Override
    public String toString() {
        return name;
    }

    @Internal
    public static Term ofSummands(List<Summand> summands) {
        return new Term("", occasions -> summands, false);
    }
}
