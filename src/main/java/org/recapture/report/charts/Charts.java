package org.recapture.report.charts;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.recapture.Words;
import org.recapture.closed.ClosedFit;
import org.recapture.closed.Profile;
import org.recapture.design.ModelFit;
import org.recapture.report.document.Chart;
import org.recapture.report.document.Display;
import org.recapture.stats.Distributions;
import org.recapture.stats.Estimate;
import org.recapture.stats.Interval;
import org.recapture.stats.Residual;
import org.recapture.stats.Vectors;

/** The charts that the reports share. */
public final class Charts {
    private static final int MOST_ROWS = 25;
    private static final int PROFILE_POINTS = 40;
    private static final int LONGEST_SLUG = 40;

    private Charts() {}

    /** Estimates side by side, with their limits. An unbounded one runs off to the right, dashed. */
    public static Optional<Chart> intervals(String quantity, Map<String, Optional<Estimate>> estimates, double level) {
        return intervals("intervals", quantity, estimates, level);
    }

    /** A user's text as part of a file's name. */
    public static String slug(String text) {
        String slug = Words.composed(text).toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]+", "-");
        return slug.substring(
                0, slug.offsetByCodePoints(0, Math.min(LONGEST_SLUG, slug.codePointCount(0, slug.length()))));
    }

    public static Optional<Chart> intervals(
            String file, String quantity, Map<String, Optional<Estimate>> estimates, double level) {
        List<String> names = estimates.entrySet().stream()
                .filter(entry -> entry.getValue().isPresent())
                .map(Map.Entry::getKey)
                .limit(MOST_ROWS)
                .toList();
        double[] values = new double[names.size()];
        List<double[]> bars = new ArrayList<>();
        List<Integer> unbounded = new ArrayList<>();
        for (int i = 0; i < values.length; i++) {
            Estimate estimate =
                    estimates.getOrDefault(names.get(i), Optional.empty()).orElseThrow();
            Interval limits = estimate.interval(level);
            values[i] = estimate.estimate();
            if (Double.isInfinite(limits.upper())) {
                unbounded.add(i);
            }
            bars.add(new double[] {limits.lower(), -i, Double.isFinite(limits.upper()) ? limits.upper() : values[i], -i
            });
        }
        double least = bars.stream()
                .mapToDouble(bar -> Double.isNaN(bar[0]) ? bar[2] : bar[0])
                .min()
                .orElse(1);
        boolean wide = least > 0 && bars.stream().anyMatch(bar -> bar[2] > 100 * least);
        Chart chart = new Chart(
                        file,
                        "Estimates with " + Display.percent(level) + " limits"
                                + (unbounded.isEmpty() ? "" : " (dashed: no upper limit)"),
                        quantity + (wide ? " (log scale)" : ""),
                        "")
                .withRows(names);
        long all = estimates.values().stream().filter(Optional::isPresent).count();
        List<String> lacking = estimates.keySet().stream()
                .filter(name -> estimates.getOrDefault(name, Optional.empty()).isEmpty())
                .toList();
        chart.withCaption((all > names.size() ? "The first " + names.size() + " of " + all + ". " : "")
                + (lacking.isEmpty() ? "" : "No estimate for " + Words.list(lacking) + "."));
        chart.logX = wide;
        double edge = 1.1 * bars.stream().mapToDouble(bar -> bar[2]).max().orElse(0);
        chart.segments(
                Chart.Mark.GUIDE,
                unbounded.stream()
                        .map(i -> new double[] {values[i], -i, edge, -i})
                        .toList());
        return chart.segments(Chart.Mark.LINE, bars)
                .add(Chart.Mark.POINTS, values, Vectors.of(values.length, i -> -i))
                .ifDrawn();
    }

    /** Estimates over periods or intervals, with their limits. */
    public static Optional<Chart> overTime(
            String quantity, String step, List<String> names, List<Optional<Estimate>> series, double level) {
        double[] x = Vectors.of(series.size(), i -> i + 1);
        return start(slug(quantity), quantity, step, series, level)
                .add(Chart.Mark.GUIDE, x, values(series))
                .segments(Chart.Mark.BARS, bars(x, series, level))
                .add(Chart.Mark.POINTS, x, values(series))
                .withPlaces(names.subList(0, Math.min(names.size(), series.size())))
                .ifDrawn();
    }

    /** A curve along a covariate, whose values rise, with its limits as a band. */
    public static Chart along(
            String quantity, String covariate, double[] x, List<Optional<Estimate>> series, double level) {
        return start(slug(quantity) + "-by-" + slug(covariate), quantity, covariate, series, level)
                .band(
                        x,
                        Vectors.of(x.length, i -> limits(series.get(i), level).lower()),
                        Vectors.of(x.length, i -> limits(series.get(i), level).upper()))
                .add(Chart.Mark.LINE, x, values(series));
    }

    /** Estimates at some values of a covariate. They are a curve if it alone moves them, and otherwise each has its own bar. */
    public static Optional<Chart> against(
            String quantity, String covariate, double[] x, List<Optional<Estimate>> series, double level) {
        int[] order = IntStream.range(0, x.length)
                .filter(i -> series.get(i).isPresent() && Double.isFinite(x[i]))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> x[i]))
                .mapToInt(Integer::intValue)
                .toArray();
        double[] across = Vectors.select(x, order);
        List<Optional<Estimate>> sorted =
                Arrays.stream(order).mapToObj(series::get).toList();
        Chart chart = isLogisticCurve(across, values(sorted))
                ? along(quantity, covariate, across, sorted, level)
                : start(slug(quantity) + "-by-" + slug(covariate), quantity, covariate, sorted, level)
                        .segments(Chart.Mark.BARS, bars(across, sorted, level));
        return chart.add(Chart.Mark.POINTS, across, values(sorted)).ifDrawn();
    }

    /** Two values make a line of any rates, so they are not taken for a curve. */
    private static boolean isLogisticCurve(double[] x, double[] probabilities) {
        SimpleRegression line = new SimpleRegression();
        for (int i = 0; i < x.length; i++) {
            line.addData(x[i], Distributions.logit(probabilities[i]));
        }
        return Arrays.stream(x).distinct().count() > 2 && line.getSumSquaredErrors() < 1e-10;
    }

    private static Chart start(
            String file, String quantity, String across, List<Optional<Estimate>> series, double level) {
        boolean hasLimits = series.stream()
                .anyMatch(value -> Double.isFinite(limits(value, level).lower()));
        return new Chart(
                file, quantity + (hasLimits ? " with " + Display.percent(level) + " limits" : ""), across, quantity);
    }

    private static double[] values(List<Optional<Estimate>> series) {
        return Vectors.of(
                series.size(), i -> series.get(i).map(Estimate::estimate).orElse(Double.NaN));
    }

    private static Interval limits(Optional<Estimate> value, double level) {
        return value.map(estimate -> estimate.interval(level)).orElse(Interval.NONE);
    }

    private static List<double[]> bars(double[] x, List<Optional<Estimate>> series, double level) {
        List<double[]> bars = new ArrayList<>();
        for (int i = 0; i < x.length; i++) {
            Interval limits = limits(series.get(i), level);
            bars.add(new double[] {x[i], limits.lower(), x[i], limits.upper()});
        }
        return bars;
    }

    public static Optional<Chart> profile(ClosedFit fit, double level) {
        if (!fit.hasProfile()) {
            return Optional.empty();
        }
        Profile profile = fit.profile();
        Interval limits = profile.interval(level);
        Interval span = profile.interval(1 - (1 - level) / 8);
        double to = Double.isFinite(span.upper()) ? span.upper() : 10 * profile.estimate();
        if (!(span.lower() < to) || !Double.isFinite(to)) {
            return Optional.empty();
        }
        double[] sizes =
                Vectors.of(PROFILE_POINTS, i -> span.lower() * Math.pow(to / span.lower(), i / (PROFILE_POINTS - 1.0)));
        double[] heights = profile.logLikelihood(sizes);
        double cut = -Math.pow(Distributions.z(level), 2) / 2;
        double floor = Math.min(cut, StatUtils.min(heights));
        return new Chart(
                        "profile",
                        "Profile likelihood of " + fit.name() + ", with " + Display.percent(level) + " limits",
                        "Abundance",
                        "Log-likelihood less its maximum")
                .segments(
                        Chart.Mark.GUIDE,
                        List.of(
                                new double[] {span.lower(), cut, to, cut},
                                new double[] {limits.lower(), floor, limits.lower(), 0},
                                new double[] {limits.upper(), floor, limits.upper(), 0}))
                .add(Chart.Mark.LINE, sizes, heights)
                .add(Chart.Mark.POINTS, new double[] {profile.estimate()}, new double[] {0})
                .ifDrawn();
    }

    /** Whether a fit's residuals cover every cell. If they cover only the observed ones, Pearson's are all huge. */
    private static boolean isComplete(List<Residual> residuals, ModelFit fit) {
        return fit.goodnessOfFit().cells().equals(BigInteger.valueOf(residuals.size()));
    }

    private static double[] sizes(List<Residual> residuals, boolean complete) {
        return residuals.stream()
                .mapToDouble(complete ? Residual::pearson : Residual::deviance)
                .toArray();
    }

    private static String residualLabel(boolean complete) {
        return complete ? "Pearson residual" : "Deviance residual";
    }

    private static String caveat(boolean complete) {
        return complete ? "" : " (observed histories only, so mostly positive)";
    }

    public static Optional<Chart> residualsByCaptures(List<Residual> residuals, ModelFit fit) {
        return scatter(
                        "residuals",
                        "Number of captures",
                        residuals.stream().mapToDouble(Residual::captures).toArray(),
                        residuals,
                        fit)
                .map(Chart::withWholeX);
    }

    public static Optional<Chart> residualsByFitted(List<Residual> residuals, ModelFit fit) {
        return scatter(
                "residuals-fitted",
                "Fitted count",
                residuals.stream().mapToDouble(Residual::fitted).toArray(),
                residuals,
                fit);
    }

    private static Optional<Chart> scatter(
            String name, String across, double[] x, List<Residual> residuals, ModelFit fit) {
        boolean complete = isComplete(residuals, fit);
        double[] y = sizes(residuals, complete);
        // Points that would hide each other are drawn once.
        double xSpan = StatUtils.max(x) - StatUtils.min(x);
        double ySpan = StatUtils.max(y) - StatUtils.min(y);
        Set<List<Long>> places = new HashSet<>();
        int[] shown = IntStream.range(0, x.length)
                .filter(i -> places.add(List.of(Math.round(200 * x[i] / xSpan), Math.round(200 * y[i] / ySpan))))
                .toArray();
        return new Chart(name, "Residuals of " + fit.name() + caveat(complete), across, residualLabel(complete))
                .segments(Chart.Mark.GUIDE, List.of(new double[] {StatUtils.min(x), 0, StatUtils.max(x), 0}))
                .add(Chart.Mark.POINTS, Vectors.select(x, shown), Vectors.select(y, shown))
                .ifDrawn();
    }

    /** Box plots with whiskers to the farthest residual within one and a half box lengths. */
    public static Optional<Chart> residualBoxes(List<ClosedFit> fits) {
        List<String> names = new ArrayList<>();
        List<double[]> lines = new ArrayList<>();
        List<double[]> outliers = new ArrayList<>();
        boolean complete = true;
        for (ClosedFit fit : fits.stream()
                .filter(one -> one.status().isEstimable())
                .limit(MOST_ROWS)
                .toList()) {
            List<Residual> residuals = fit.residuals();
            if (residuals.isEmpty()) {
                continue;
            }
            complete = isComplete(residuals, fit);
            double[] sizes = sizes(residuals, complete);
            Percentile quantile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
            double low = quantile.evaluate(sizes, 25);
            double middle = quantile.evaluate(sizes, 50);
            double high = quantile.evaluate(sizes, 75);
            DoublePredicate inside = size -> size >= low - 1.5 * (high - low) && size <= high + 1.5 * (high - low);
            double y = -names.size();
            DoubleStream.of(low, middle, high).forEach(x -> lines.add(new double[] {x, y - 0.3, x, y + 0.3}));
            DoubleStream.of(y - 0.3, y + 0.3).forEach(edge -> lines.add(new double[] {low, edge, high, edge}));
            lines.add(new double[] {Arrays.stream(sizes).filter(inside).min().orElse(low), y, low, y});
            lines.add(new double[] {
                high, y, Arrays.stream(sizes).filter(inside).max().orElse(high), y
            });
            Arrays.stream(sizes)
                    .filter(inside.negate())
                    .map(size -> Math.rint(50 * size) / 50)
                    .distinct()
                    .forEach(size -> outliers.add(new double[] {size, y}));
            names.add(fit.name());
        }
        return new Chart("residual-boxes", "Residuals by model" + caveat(complete), residualLabel(complete), "")
                .withRows(names)
                .segments(Chart.Mark.LINE, lines)
                .add(
                        Chart.Mark.POINTS,
                        Vectors.of(outliers.size(), i -> outliers.get(i)[0]),
                        Vectors.of(outliers.size(), i -> outliers.get(i)[1]))
                .ifDrawn();
    }

    public static Optional<Chart> againstBic(double[] deltaBic, double[] abundances) {
        return new Chart("bic", "Estimate against BIC", "BIC less the lowest", "Abundance")
                .add(Chart.Mark.POINTS, deltaBic, abundances)
                .ifDrawn();
    }

    /** Points joined by a faint line, for values numbered from 1. */
    public static Optional<Chart> sequence(Chart chart, double[] values) {
        double[] x = Vectors.of(values.length, i -> i + 1);
        return chart.withWholeX()
                .add(Chart.Mark.GUIDE, x, values)
                .add(Chart.Mark.POINTS, x, values)
                .ifDrawn();
    }
}
