package org.recapture.survival;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Require;
import org.recapture.Words;
import org.recapture.data.Covariate;
import org.recapture.likelihood.Judge;
import org.recapture.rates.Cell;
import org.recapture.stats.Estimate;
import org.recapture.stats.Interval;
import org.recapture.stats.Vectors;

/**
 * The survival and capture probabilities of one kind of unit. One that is confounded is empty. One on a bound is exactly
 * 0 or 1, with an error of 0 and only profile limits. The others have limits on the logit scale.
 *
 * @since 0.2.0
 */
public final class CjsRates {
    private final CjsSolution solution;
    private final CjsStrata strata;
    private final int example;
    private final Map<String, Double> held;
    private final List<CjsSolution.Value> survival;
    private final List<CjsSolution.Value> newSurvival;
    private final List<CjsSolution.Value> capture;

    /** Shared by the rates that have one logit. */
    private final Map<List<Double>, Interval> profiles;

    CjsRates(
            CjsSolution solution,
            CjsStrata strata,
            int example,
            Map<String, Double> held,
            Map<List<Double>, Interval> profiles) {
        this.held = held;
        this.solution = solution;
        this.strata = strata;
        this.example = example;
        this.profiles = profiles;
        CjsLikelihood likelihood = solution.likelihood;
        int count = likelihood.intervals;
        int group = likelihood.frame.groupOf[example];
        Function<String, Covariate> unit = strata.unit(example, held);
        List<CjsSolution.Value> old = series(i -> solution.survival(new Cell(group, i, false), unit));
        List<CjsSolution.Value> fresh =
                likelihood.tellsNew ? series(i -> solution.survival(new Cell(group, i, true), unit)) : old;
        List<CjsSolution.Value> caught = series(i -> solution.capture(new Cell(group, i, false), unit));

        // After a group's last recapture, a survival of 0 and a capture probability of 0 explain the data alike.
        int end = likelihood.groups.get(group).stream()
                .mapToInt(pattern -> pattern.lastRecapture(count + 1))
                .max()
                .orElse(0);
        IntPredicate seenIfAlive = i -> caught.subList(i, count).stream().anyMatch(CjsSolution.Value::isPositive);
        survival = unlessAmbiguous(old, end, seenIfAlive);
        newSurvival = unlessAmbiguous(fresh, end, seenIfAlive);
        capture = unlessAmbiguous(
                caught, end, i -> old.get(i).isPositive() || fresh.get(i).isPositive());
    }

    private List<CjsSolution.Value> series(IntFunction<CjsSolution.Value> value) {
        return IntStream.range(0, solution.likelihood.intervals).mapToObj(value).toList();
    }

    private static List<CjsSolution.Value> unlessAmbiguous(
            List<CjsSolution.Value> rates, int from, IntPredicate otherIsPositive) {
        return IntStream.range(0, rates.size())
                .mapToObj(i -> i >= from && rates.get(i).isZero() && !otherIsPositive.test(i)
                        ? rates.get(i).confounded()
                        : rates.get(i))
                .toList();
    }

    /** The number of occasions, which is one more than that of the intervals. */
    public int occasions() {
        return capture.size() + 1;
    }

    private CjsSolution.Value get(List<CjsSolution.Value> rates, int number, int first) {
        if (number < first || number >= first + rates.size()) {
            throw new InvalidInputException("There is no " + (first == 1 ? "interval " : "occasion ") + number
                    + ". Choose from 1 to " + (first + rates.size() - 1) + ".");
        }
        return rates.get(number - first);
    }

    /** Survival for one unit of time, from this occasion to the next, of a unit that was marked earlier. */
    public Optional<Estimate> survival(int interval) {
        return get(survival, interval, 1).estimate();
    }

    /** The same for a unit that was first caught at the interval's start. */
    public Optional<Estimate> newSurvival(int interval) {
        return get(newSurvival, interval, 1).estimate();
    }

    /** The probability that a marked unit alive on an occasion is caught then. The first occasion has none. */
    public Optional<Estimate> captureProbability(int occasion) {
        return occasion == 1 ? Optional.empty() : get(capture, occasion, 2).estimate();
    }

    /** The profile-likelihood limits of {@link #survival(int)}, which are the ones to quote on a bound. */
    public Interval survivalProfile(int interval, double level) {
        return profile(get(survival, interval, 1), level);
    }

    /** The profile-likelihood limits of {@link #newSurvival(int)}. */
    public Interval newSurvivalProfile(int interval, double level) {
        return profile(get(newSurvival, interval, 1), level);
    }

    /** The profile-likelihood limits of {@link #captureProbability}. */
    public Interval captureProfile(int occasion, double level) {
        return occasion == 1 ? Interval.NONE : profile(get(capture, occasion, 2), level);
    }

    private Interval profile(CjsSolution.Value rate, double level) {
        return rate.is(Judge.Verdict.CONFOUNDED)
                ? Interval.NONE
                : profiles.computeIfAbsent(
                        Stream.concat(Stream.of(level), Vectors.list(rate.weights()).stream())
                                .toList(),
                        key -> solution.profile(rate, level));
    }

    /** The rates of the same kind of unit with another value of a numeric covariate. */
    public CjsRates at(String covariate, double value) {
        Map<String, Double> moved = new HashMap<>(held);
        if (moved.put(Require.nonNull(covariate, "covariate"), value) == null) {
            throw new InvalidInputException("The model has no numeric covariate " + Words.quote(covariate) + ". It has "
                    + (strata.held.isEmpty() ? "none" : Words.list(strata.held.keySet())) + ".");
        }
        return new CjsRates(solution, strata, example, moved, profiles);
    }

    /** The group that these units are in. */
    @Internal
    public String group() {
        return solution.likelihood.frame.groups.get(solution.likelihood.frame.groupOf[example]);
    }

    /** The rates of one kind, as in "survival 3, 5; capture probability 6"; empty if there is none. */
    String list(Judge.Verdict kind) {
        StringJoiner parts = new StringJoiner("; ");
        add(parts, "survival", survival, 1, kind);
        add(parts, "survival of new units", solution.likelihood.tellsNew ? newSurvival : List.of(), 1, kind);
        add(parts, "capture probability", capture, 2, kind);
        return parts.toString();
    }

    private static void add(
            StringJoiner parts, String label, List<CjsSolution.Value> rates, int first, Judge.Verdict kind) {
        List<Integer> numbers = IntStream.range(0, rates.size())
                .filter(i -> rates.get(i).is(kind))
                .mapToObj(i -> i + first)
                .toList();
        if (!numbers.isEmpty()) {
            parts.add(label + " " + Words.list(numbers));
        }
    }

    /** The survival of each interval. */
    @Override
    public String toString() {
        return "Survival "
                + Words.list(survival.stream()
                        .map(rate -> rate.estimate().map(Estimate::toString).orElse("not estimable"))
                        .toList());
    }
}
