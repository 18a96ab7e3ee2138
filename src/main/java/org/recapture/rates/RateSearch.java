package org.recapture.rates;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Steps;
import org.recapture.likelihood.Maximum;

/**
 * Fits models of one family to the same data. Where there may be several peaks, each model also starts from the fits of
 * those just inside it, whether or not they were asked for, so its fit is the same alone as among others. In any study,
 * none ends below another of them that it contains.
 *
 * @param <L> the family's likelihood
 */
public final class RateSearch<L extends RateLikelihood> {
    private static final int MOST_PARAMETERS = 700;

    /** A model that is lower than one inside it by more than this has missed its maximum. */
    private static final double ROUNDING = 1e-7;

    private final RateFamily<L> family;

    /** For each model to fit, those whose fits it starts from. */
    private final Map<List<RateDesign>, List<List<RateDesign>>> inside = new LinkedHashMap<>();

    private final Map<List<RateDesign>, Fitted<L>> fitted = new ConcurrentHashMap<>();

    /** Whether the first of two designs contains the second. Many models share a few designs. */
    private final Map<List<RateDesign>, Boolean> nested = new HashMap<>();

    /** A likelihood with its highest peak. */
    public record Fitted<L>(L likelihood, Maximum maximum) {}

    public RateSearch(RateFamily<L> family) {
        this.family = family;
    }

    /** The fit of each model, in their order. Those that an earlier call fitted are not fitted again. */
    public synchronized List<Fitted<L>> fit(List<RateModel> models) {
        List<List<RateDesign>> asked = models.stream().map(RateModel::designs).toList();
        plan(asked);
        fitFromInsideOut();
        raiseToInnerModels();
        return asked.stream().map(this::fitOf).toList();
    }

    /** Refuses a model that is too large to climb. */
    public static void requireFew(int parameters) {
        if (parameters > MOST_PARAMETERS) {
            throw new InvalidInputException(Message.of(
                    "The model has " + parameters + " parameters, and the limit is " + MOST_PARAMETERS
                            + ". Use simpler formulas or fewer groups, or merge occasions with ",
                    Setting.POOL,
                    "."));
        }
    }

    private Fitted<L> fitOf(List<RateDesign> model) {
        return Objects.requireNonNull(fitted.get(model));
    }

    /** Only a model that was asked for loses each variable in turn, or a long formula would bring in all its subsets. */
    private void plan(List<List<RateDesign>> asked) {
        Deque<List<RateDesign>> waiting = new ArrayDeque<>(asked);
        while (!waiting.isEmpty()) {
            List<RateDesign> model = waiting.remove();
            if (!inside.containsKey(model)) {
                List<List<RateDesign>> smaller =
                        family.hasManyPeaks() ? justInside(model, asked.contains(model)) : List.of();
                inside.put(model, smaller);
                waiting.addAll(smaller);
            }
        }
    }

    private List<List<RateDesign>> justInside(List<RateDesign> model, boolean wasAsked) {
        Set<List<RateDesign>> smaller = new LinkedHashSet<>();
        for (int rate = 0; rate < model.size(); rate++) {
            for (RateDesign simpler : justInside(model.get(rate), wasAsked)) {
                List<RateDesign> changed = new ArrayList<>(model);
                changed.set(rate, simpler);
                smaller.add(changed);
            }
        }
        return List.copyOf(smaller);
    }

    private List<RateDesign> justInside(RateDesign design, boolean wasAsked) {
        List<RateDesign> simpler = new ArrayList<>();
        if (design.isWord() || wasAsked) {
            simpler.addAll(design.withoutEachVariable());
        }
        if (!design.isWord() && family.fitsWordsApart()) {
            simpler.addAll(design.largestWordsInside());
        }
        return simpler;
    }

    private void fitFromInsideOut() {
        // Making them all first refuses a model that is too large before any time is spent.
        Map<List<RateDesign>, L> waiting = new LinkedHashMap<>();
        inside.keySet().stream()
                .filter(model -> !fitted.containsKey(model))
                .forEach(model -> waiting.put(model, family.likelihood(model)));
        Function<Map.Entry<List<RateDesign>, L>, Fitted<L>> climbing =
                Steps.counted("Models", waiting.size(), model -> climb(model.getKey(), model.getValue()));
        while (!waiting.isEmpty()) {
            List<Map.Entry<List<RateDesign>, L>> ready = waiting.entrySet().stream()
                    .filter(model -> fitted.keySet().containsAll(inside.get(model.getKey())))
                    .toList();
            ready.parallelStream().forEach(model -> fitted.put(model.getKey(), climbing.apply(model)));
            waiting.keySet().removeAll(fitted.keySet());
        }
    }

    private Fitted<L> climb(List<RateDesign> model, L likelihood) {
        List<double[]> known = Objects.requireNonNull(inside.get(model)).stream()
                .map(smaller -> startFrom(fitOf(smaller), likelihood))
                .toList();
        return new Fitted<>(likelihood, Peaks.highest(likelihood, known));
    }

    private double[] startFrom(Fitted<L> smaller, L larger) {
        return family.carry(smaller.likelihood, smaller.maximum.point(), larger);
    }

    private void raiseToInnerModels() {
        List<List<RateDesign>> bySize = inside.keySet().stream()
                .sorted(Comparator.comparingInt(model -> fitOf(model).maximum.point().length))
                .toList();
        for (List<RateDesign> larger : bySize) {
            for (List<RateDesign> smaller : bySize) {
                if (isBelow(fitOf(larger), fitOf(smaller)) && contains(larger, smaller)) {
                    L likelihood = fitOf(larger).likelihood;
                    List<double[]> starts = List.of(
                            startFrom(fitOf(smaller), likelihood),
                            fitOf(larger).maximum.point());
                    fitted.put(larger, new Fitted<>(likelihood, Maximum.find(likelihood, likelihood.ranges(), starts)));
                }
            }
        }
    }

    private boolean contains(List<RateDesign> larger, List<RateDesign> smaller) {
        return IntStream.range(0, larger.size())
                .mapToObj(rate -> List.of(larger.get(rate), smaller.get(rate)))
                .allMatch(pair -> nested.computeIfAbsent(pair, key -> key.get(0).contains(key.get(1))));
    }

    private static boolean isBelow(Fitted<?> one, Fitted<?> other) {
        return other.maximum.converged() && !(one.maximum.value() > other.maximum.value() - ROUNDING);
    }
}
