package org.recapture.open;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.data.CaptureData;
import org.recapture.data.OccasionCovariates;
import org.recapture.design.RateFormula;
import org.recapture.design.RateFrame;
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
    private final RateFrame frame;
    private final double chat;
    private final Map<PopanForm, Maximum> maxima = new ConcurrentHashMap<>();

    public PopanMaxima(Map<String, ? extends CaptureData> data) {
        this(data, List.of(), OccasionCovariates.none(), 1);
    }

    public PopanMaxima(
            Map<String, ? extends CaptureData> data,
            List<String> groupColumns,
            OccasionCovariates byOccasion,
            double chat) {
        this.chat = chat;
        this.data = Collections.unmodifiableMap(new LinkedHashMap<>(data));
        groups = data.entrySet().stream()
                .map(group -> PopanGroup.of(group.getKey(), group.getValue()))
                .toList();
        frame = new RateFrame(data, groupColumns, byOccasion, false);
    }

    public List<PopanFit> fit(List<PopanModel> models) {
        return fitForms(models.stream().map(PopanForm::of).toList());
    }

    /** Fits every combination of some words and formulas. */
    public List<PopanFit> fit(List<String> survival, List<String> capture, List<String> entry) {
        int occasions = frame.occasions();
        List<PopanRate> captures = rates(capture, "capture", occasions);
        List<PopanRate> entries = rates(entry, "entry", occasions - 1);
        return fitForms(rates(survival, "survival", occasions - 1).stream()
                .flatMap(phi -> captures.stream().flatMap(p -> entries.stream().map(b -> new PopanForm(phi, p, b))))
                .toList());
    }

    private List<PopanRate> rates(List<String> texts, String name, int count) {
        return texts.stream()
                .map(text -> PopanRate.of(text, frame, new RateFormula.Rate(name, 0, count, false)))
                .toList();
    }

    List<PopanFit> fitForms(List<PopanForm> models) {
        models.forEach(this::check);
        Map<PopanForm, List<PopanForm>> needed = new HashMap<>();
        models.forEach(model -> collect(model, needed));
        while (!needed.isEmpty()) {
            List<Map.Entry<PopanForm, List<PopanForm>>> ready = needed.entrySet().stream()
                    .filter(model -> maxima.keySet().containsAll(model.getValue()))
                    .toList();
            ready.parallelStream()
                    .forEach(model -> maxima.put(model.getKey(), maximize(model.getKey(), model.getValue())));
            needed.keySet().removeAll(maxima.keySet());
        }
        // No word stands between a formula and a model that contains it, so those pairs are checked here.
        for (PopanForm larger : models.stream()
                .sorted(Comparator.comparingInt(model -> new PopanLikelihood(model, groups).size()))
                .toList()) {
            for (PopanForm smaller : models) {
                if (smaller.hasFormula()
                        && maximum(larger).value() < maximum(smaller).value() - 1e-6
                        && larger.contains(smaller, frame)) {
                    maxima.put(larger, maximize(larger, List.of(larger, smaller)));
                }
            }
        }
        return models.parallelStream()
                .map(model -> new PopanFit(
                        model,
                        this,
                        new PopanLikelihood(model, groups),
                        maximum(model).withChat(chat)))
                .toList();
    }

    Map<String, CaptureData> data() {
        return data;
    }

    RateFrame frame() {
        return frame;
    }

    private void check(PopanForm model) {
        if (groups.size() < 2
                && Stream.of(model.survival(), model.capture(), model.entry())
                        .anyMatch(rate -> rate.effect().byGroup())) {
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

    private void collect(PopanForm model, Map<PopanForm, List<PopanForm>> needed) {
        if (!maxima.containsKey(model) && !needed.containsKey(model)) {
            List<PopanForm> inside = model.justInside(frame);
            needed.put(model, inside);
            inside.forEach(smaller -> collect(smaller, needed));
        }
    }

    private Maximum maximum(PopanForm model) {
        return Objects.requireNonNull(maxima.get(model));
    }

    private Maximum maximize(PopanForm model, List<PopanForm> smallerModels) {
        PopanLikelihood likelihood = new PopanLikelihood(model, groups);
        List<double[]> starts = new ArrayList<>();
        for (PopanForm smaller : smallerModels) {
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
