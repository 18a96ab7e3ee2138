package org.recapture.survival;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recapture.InvalidInputException;
import org.recapture.data.CaptureData;
import org.recapture.data.Counts;
import org.recapture.data.Histories;
import org.recapture.design.RateDesign;
import org.recapture.design.RateFormula;
import org.recapture.design.RateFrame;
import org.recapture.design.Schema;
import org.recapture.likelihood.Maximum;
import org.recapture.likelihood.Range;
import org.recapture.stats.Vectors;

/** Fits Cormack-Jolly-Seber models to the same groups. Small studies have local maxima, so a model starts from many points. */
final class CjsMaxima {
    /** The random starts of a model, times its parameters and the slots of all patterns. Larger studies need fewer. */
    private static final int EFFORT = 60_000;

    private static final int MOST_STARTS = 24;

    /** The units up to which inner models are fitted too, and about how many. */
    private static final int SMALL = 200;

    private static final int MOST_INNER = 12;

    /** With more patterns than this, the starts are tried on a sample of them. */
    private static final int MANY = 1000;

    private final Map<String, Histories> data = new LinkedHashMap<>();
    private final RateFrame frame;
    private final Map<String, RateDesign> survivals = new HashMap<>();
    private final Map<String, RateDesign> captures = new HashMap<>();

    CjsMaxima(CjsModel options, Map<String, ? extends CaptureData> groups) {
        groups.forEach((name, group) -> data.put(name, group.histories()));
        frame = new RateFrame(data, options.groupColumns, options.byOccasion, true);
        Counts.requireOccasions(frame.occasions(), 3, Schema.MOST_OCCASIONS, "The Cormack-Jolly-Seber model");
    }

    /** The models, and in a small study also some of those inside them, whose maxima they must not fall below. */
    private List<CjsModel> withInner(List<CjsModel> models) {
        List<CjsModel> all = new ArrayList<>(models);
        Set<String> known = models.stream().map(CjsModel::name).collect(Collectors.toSet());
        for (int i = 0;
                i < all.size()
                        && all.size() < models.size() + MOST_INNER
                        && data.values().stream()
                                        .mapToDouble(Histories::captured)
                                        .sum()
                                <= SMALL;
                i++) {
            CjsModel model = all.get(i);
            Stream.concat(
                            RateFormula.justInside(model.survival).stream()
                                    .map(inner -> model.withFormulas(inner, model.capture)),
                            RateFormula.justInside(model.capture).stream()
                                    .map(inner -> model.withFormulas(model.survival, inner)))
                    .filter(inner -> known.add(inner.name()))
                    .forEach(all::add);
        }
        return all;
    }

    List<CjsFit> fit(List<CjsModel> models) {
        int intervals = frame.occasions() - 1;
        List<CjsLikelihood> likelihoods = withInner(models).stream()
                .map(model -> new CjsLikelihood(
                        frame,
                        survivals.computeIfAbsent(
                                model.survival,
                                text -> new RateDesign(
                                        text,
                                        frame,
                                        new RateFormula.Rate(
                                                "survival",
                                                0,
                                                intervals,
                                                RateFormula.variables(text).contains("new")))),
                        captures.computeIfAbsent(
                                model.capture,
                                text -> new RateDesign(
                                        text, frame, new RateFormula.Rate("capture", 1, intervals, false)))))
                .toList();
        if (likelihoods.get(0).patterns() == 0) {
            throw new InvalidInputException(
                    "No unit was released before the last occasion, so the data say nothing of survival. Check the occasions and the losses.");
        }
        CjsStrata strata = new CjsStrata(
                frame,
                Stream.concat(survivals.values().stream(), captures.values().stream())
                        .toList(),
                models.get(0).held);
        Maximum[] maxima = likelihoods.parallelStream().map(CjsMaxima::maximize).toArray(Maximum[]::new);
        for (int larger : IntStream.range(0, maxima.length)
                .boxed()
                .sorted(Comparator.comparingInt(i -> likelihoods.get(i).size()))
                .toList()) {
            CjsLikelihood outer = likelihoods.get(larger);
            for (int smaller = 0; smaller < maxima.length; smaller++) {
                if (smaller != larger
                        && !Double.isNaN(maxima[smaller].value())
                        && !(maxima[larger].value() > maxima[smaller].value() - 1e-7)
                        && contains(outer, likelihoods.get(smaller))) {
                    maxima[larger] = Maximum.find(
                            outer,
                            outer.ranges(),
                            List.of(transferred(likelihoods.get(smaller), maxima[smaller].point(), outer)));
                }
            }
        }
        return IntStream.range(0, models.size())
                .parallel()
                .mapToObj(i -> new CjsFit(
                        models.get(i),
                        Collections.unmodifiableMap(data),
                        new CjsSolution(likelihoods.get(i), maxima[i].withChat(models.get(i).chat)),
                        strata))
                .toList();
    }

    static boolean contains(CjsLikelihood outer, CjsLikelihood inner) {
        return outer.survival.contains(inner.survival) && outer.capture.contains(inner.capture);
    }

    /** The point of a larger model that has a smaller one's rates. */
    private static double[] transferred(CjsLikelihood inner, double[] point, CjsLikelihood outer) {
        double[] coefficients = inner.coefficients(point);
        double[] ofCapture = Arrays.copyOfRange(coefficients, inner.survival.size(), coefficients.length);
        return DoubleStream.concat(
                        outer.survival.anchors.stream()
                                .mapToDouble(place -> Vectors.dot(inner.survival.row(place), coefficients)),
                        outer.capture.anchors.stream()
                                .mapToDouble(place -> Vectors.dot(inner.capture.row(place), ofCapture)))
                .toArray();
    }

    private static Maximum maximize(CjsLikelihood whole) {
        CjsLikelihood sample = whole.patterns() > MANY ? whole.everyNth(2 * whole.patterns() / MANY) : whole;
        List<Range> ranges = whole.ranges();
        List<double[]> starts = starts(whole, Math.max(2, affordableStarts(sample)));
        if (sample.equals(whole)) {
            return Maximum.find(whole, ranges, starts);
        }
        double[] best = starts.stream()
                .map(start -> Maximum.height(sample, ranges, start))
                .max(Comparator.comparingDouble(
                        top -> Double.isNaN(top.value()) ? Double.NEGATIVE_INFINITY : top.value()))
                .orElseThrow()
                .point();
        // A sample can put a rate on its bound, from where the way back is slow.
        double[] middle = starts.get(0);
        return Maximum.find(
                whole,
                ranges,
                List.of(Vectors.of(best.length, j -> Math.max(middle[j] - 4, Math.min(middle[j] + 4, best[j])))));
    }

    private static int affordableStarts(CjsLikelihood likelihood) {
        return (int) Math.min(
                MOST_STARTS,
                EFFORT / ((long) likelihood.size() * likelihood.slots() * (1 + likelihood.patterns() / 20)));
    }

    /** Fewer than a fit's, since each limit tries them all; none in a study too large to have several maxima. */
    static List<double[]> startsForProfile(CjsLikelihood likelihood) {
        int count = affordableStarts(likelihood) / 3;
        return count == 0 ? List.of() : starts(likelihood, count);
    }

    /** A middling point, and then some random ones. */
    private static List<double[]> starts(CjsLikelihood likelihood, int count) {
        Random random = new Random(1);
        List<double[]> starts = new ArrayList<>(List.of(likelihood.point(() -> 0.8, () -> 0)));
        for (int i = 0; i < count; i++) {
            double capture = -3 + 5 * (i + 0.5) / count;
            double spread = i % 3 * 1.25;
            // Survival falls as capture rises, since the data fix their product best.
            starts.add(likelihood.point(
                    () -> 1 - capture / 2 + spread * random.nextGaussian(),
                    () -> capture + spread * random.nextGaussian()));
        }
        return starts;
    }
}
