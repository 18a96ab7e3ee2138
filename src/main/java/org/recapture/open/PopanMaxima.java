package org.recapture.open;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.data.CaptureData;
import org.recapture.data.Origin;
import org.recapture.likelihood.Maximum;
import org.recapture.stats.Distributions;
import org.recapture.stats.Vectors;

/**
 * Fits superpopulation models to the same groups. Small studies have many local maxima, so a model starts from many
 * points, and from the fit of each model just inside it. It therefore never fits worse than one of those, and its fit
 * is the same alone as in a search.
 */
@Internal
public final class PopanMaxima {
    private static final int MOST_PARAMETERS = 700;

    /** The random starts of a model, times its parameters and the occasions of all groups. Larger studies need fewer. */
    private static final int EFFORT = 40_000;

    private static final int MOST_STARTS = 60;

    private final Map<String, CaptureData> data;
    private final List<PopanGroup> groups;
    private final Map<PopanModel, Maximum> maxima = new ConcurrentHashMap<>();

    public PopanMaxima(Map<String, ? extends CaptureData> data) {
        this.data = Collections.unmodifiableMap(new LinkedHashMap<>(data));
        groups = data.entrySet().stream()
                .map(group -> PopanGroup.of(group.getKey(), group.getValue()))
                .toList();
        if (data.size() > 1
                && data.values().stream()
                        .anyMatch(group -> group.origin().description().contains(Origin.OWN_TIMES))) {
            throw new InvalidInputException(
                    "The groups were read each on its own times, and a joint fit needs the same occasions for all. Read them using withStratumTimes(StratumTimes.SHARED).");
        }
        if (groups.stream()
                .anyMatch(
                        group -> !Arrays.equals(group.intervals(), groups.get(0).intervals()))) {
            throw new InvalidInputException(
                    "The groups differ in their occasions or intervals. Give them all the same.");
        }
    }

    public List<PopanFit> fit(List<PopanModel> models) {
        models.forEach(this::check);
        Set<PopanModel> needed = new HashSet<>();
        models.forEach(model -> collect(model, needed));
        while (!needed.isEmpty()) {
            List<PopanModel> ready = needed.stream()
                    .filter(model -> maxima.keySet().containsAll(justInside(model)))
                    .toList();
            ready.parallelStream().forEach(model -> maxima.put(model, maximize(model)));
            ready.forEach(needed::remove);
        }
        return models.parallelStream()
                .map(model -> new PopanFit(model, data, new PopanLikelihood(model, groups), maximum(model)))
                .toList();
    }

    private void check(PopanModel model) {
        if (groups.size() < 2
                && (groups.isEmpty()
                        || model.survival().byGroup()
                        || model.capture().byGroup()
                        || model.entry().byGroup())) {
            throw new InvalidInputException(
                    "A group effect needs at least two groups. Read them with CaptureFiles.readStrata(...), or use constant or time.");
        }
        int size = new PopanLikelihood(model, groups).size();
        if (size > MOST_PARAMETERS) {
            throw new InvalidInputException(
                    "The model " + model.name() + " has " + size + " parameters, and the limit is " + MOST_PARAMETERS
                            + ". Make an effect constant, use fewer groups, or merge occasions with Histories.pool(...).");
        }
    }

    private void collect(PopanModel model, Set<PopanModel> needed) {
        if (!maxima.containsKey(model) && needed.add(model)) {
            justInside(model).forEach(smaller -> collect(smaller, needed));
        }
    }

    private static List<PopanModel> justInside(PopanModel model) {
        List<PopanModel> inside = new ArrayList<>();
        model.survival()
                .justInside()
                .forEach(effect -> inside.add(new PopanModel(effect, model.capture(), model.entry())));
        model.capture()
                .justInside()
                .forEach(effect -> inside.add(new PopanModel(model.survival(), effect, model.entry())));
        model.entry()
                .justInside()
                .forEach(effect -> inside.add(new PopanModel(model.survival(), model.capture(), effect)));
        return inside;
    }

    private Maximum maximum(PopanModel model) {
        return Objects.requireNonNull(maxima.get(model));
    }

    private Maximum maximize(PopanModel model) {
        PopanLikelihood likelihood = new PopanLikelihood(model, groups);
        List<double[]> starts = new ArrayList<>();
        for (PopanModel smaller : justInside(model)) {
            PopanLikelihood inside = new PopanLikelihood(smaller, groups);
            starts.add(likelihood.point(group -> inside.rates(maximum(smaller).point(), group)));
        }
        int count =
                Math.max(3, Math.min(MOST_STARTS, EFFORT / (likelihood.size() * likelihood.occasions * groups.size())));
        Random random = new Random(1);
        for (int i = 0; i < count; i++) {
            double capture = -3 + 5 * (i + 0.5) / count;
            double spread = i % 3 * 1.25;
            starts.add(likelihood.point(group -> draw(likelihood.occasions, capture, spread, random)));
        }
        return Maximum.find(likelihood, likelihood.ranges(), starts);
    }

    /** Rates around a logit of capture. Survival falls as capture rises, since the data fix their product best. */
    private static PopanRates draw(int occasions, double capture, double spread, Random random) {
        DoubleUnaryOperator around = logit -> Math.log(Distributions.logistic(logit + spread * random.nextGaussian()));
        return new PopanRates(
                Vectors.of(occasions - 1, i -> around.applyAsDouble(1 - capture / 2)),
                Vectors.of(occasions, i -> around.applyAsDouble(capture)),
                Vectors.of(occasions, i -> (i == 0 ? 3 : 1) * Math.exp(spread * random.nextGaussian())));
    }
}
