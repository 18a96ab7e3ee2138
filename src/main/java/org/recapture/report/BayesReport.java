package org.recapture.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.recapture.Words;
import org.recapture.bayes.GraphPosterior;
import org.recapture.bayes.LatentPosterior;
import org.recapture.bayes.Posterior;
import org.recapture.bayes.StrataPosterior;
import org.recapture.closed.ListChecks;
import org.recapture.data.Histories;
import org.recapture.report.charts.Charts;
import org.recapture.report.document.Chart;
import org.recapture.report.document.Columns;
import org.recapture.report.document.Display;
import org.recapture.report.document.Document;
import org.recapture.report.document.Field;
import org.recapture.report.document.Section;
import org.recapture.report.document.Value;
import org.recapture.stats.Estimate;
import org.recapture.stats.Interval;
import org.recapture.stats.Vectors;
import org.recapture.strata.Total;

/** The document of {@code bayes}. */
public final class BayesReport {
    private static final String GRAPHS =
            "The exact average over decomposable graphs, with a hyper-Dirichlet prior and the prior 1/N (Madigan and York 1997, Biometrika 84). The estimate is the posterior median, with equal-tailed limits.";
    private static final String LATENT =
            "Latent classes with a stick-breaking prior and the prior 1/N (Manrique-Vallier 2016, Biometrics 72), by Hamiltonian Monte Carlo, with the diagnostics of Vehtari and others (2021), Bayesian Analysis 16. The estimate is the posterior median, with equal-tailed limits.";
    private static final int DRAWS = 10_000;
    private static final int BINS = 36;
    private static final int TRACE_POINTS = 200;

    private BayesReport() {}

    public static Document of(Posterior posterior, double level) {
        Histories data = posterior.data();
        Document document = new Document(
                        "Bayesian estimate from lists", posterior instanceof GraphPosterior ? GRAPHS : LATENT)
                .estimable(posterior.abundance().isPresent())
                .statusNamed(Value.of(posterior.status()))
                .warn(posterior.warnings(level))
                .captured(data.captured())
                .fact(
                        Section.RANKING,
                        Field.of("model", "Model"),
                        Value.of(posterior instanceof GraphPosterior ? "graphs" : "latent"));
        ListParts.lists(document, data.occasionNames());
        document.draws = Optional.of(seed -> posterior.sample(DRAWS, seed));
        document.fact(Field.of("abundance", "Posterior median", 0), Value.of(posterior.abundance()))
                .chart(() -> density(posterior, level));
        if (posterior instanceof GraphPosterior graphs) {
            graphs(document, graphs, level);
        }
        if (posterior instanceof LatentPosterior latent) {
            latent(document, latent);
        }
        return document.conclude(posterior
                .abundance()
                .map(size -> (posterior.status() == Posterior.State.UNCONVERGED
                                ? "The chains did not converge. By their draws so far,"
                                : "If the model and its prior hold,")
                        + " the population is about " + Display.number(size.estimate(), 0) + ", with "
                        + Display.percent(level) + " credible limits of " + Display.range(size.interval(level), 0)
                        + "; "
                        + Words.number(data.captured()) + " were seen.")
                .orElse("These data give no estimate under this model; the warnings say why."));
    }

    private static <R> Columns<R> size(Columns<R> table, Function<R, Estimate> size, double level) {
        return table.add(Field.data("abundance"), row -> Value.of(size.apply(row)))
                .add(Field.of("", "median", 0), row -> Value.of(size.apply(row).estimate()))
                .add(
                        Field.of("", Display.percent(level) + " limits", 0),
                        row -> Value.of(size.apply(row).interval(level)));
    }

    private static void graphs(Document document, GraphPosterior posterior, double level) {
        document.fact(Section.RANKING, Field.of("priorCount", "Prior count"), Value.of(posterior.priorCount()))
                .fact(Section.RANKING, Field.of("modelCount", "Graphs"), Value.of(posterior.modelCount()))
                .fact(
                        Section.RANKING,
                        Field.of(
                                "unboundedWeight",
                                "Weight of the graphs that only the prior limits",
                                Field.SIGNIFICANT),
                        Value.of(posterior.unboundedWeight()))
                .add(
                        Section.RANKING,
                        size(
                                        Columns.of(posterior.models())
                                                .add(Field.of("name", "graph"), row -> Value.of(row.name()))
                                                .add(Field.of("weight", "weight", 3), row -> Value.of(row.weight())),
                                        GraphPosterior.Row::abundance,
                                        level)
                                .add(
                                        Field.of(
                                                "unbounded",
                                                posterior.models().stream().anyMatch(GraphPosterior.Row::isUnbounded)
                                                        ? "only the prior limits it"
                                                        : ""),
                                        row -> Value.of(row.isUnbounded()))
                                .table("models", "The graphs with the most weight"));
        ListChecks checks = posterior.checks();
        FitParts.fitTest(document, "", checks.fitTest());
        checks.fit()
                .filter(fit -> checks.fitTest().isPresent())
                .ifPresent(fit -> document.check("The heaviest graph, "
                        + posterior.models().get(0).name() + ", was checked as a log-linear model. "
                        + Conclusions.closedFit(checks.fitTest(), fit)));
        if (posterior.abundance().isPresent()) {
            document.check(
                    "The graphs take all units to be equally easy to list. If they are not, these limits are far too narrow and too low.");
        }
        ListParts.heterogeneity(document, checks, "the heaviest graph");
    }

    private static void latent(Document document, LatentPosterior posterior) {
        document.fact(Field.of("classes", "Classes"), Value.of(posterior.classes()));
        if (posterior.diagnostics().isEmpty()) {
            document.fact(Field.data("diagnostics"), Value.empty());
        }
        posterior.diagnostics().ifPresent(found -> document.fact(
                        Field.of("diagnostics.chains", "Chains"), Value.of(found.chains()))
                .fact(Field.of("diagnostics.draws", "Draws of each"), Value.of(found.draws()))
                .fact(Field.of("diagnostics.rHat", "R-hat", 3), Value.of(found.rHat()))
                .fact(Field.of("diagnostics.bulkSize", "Effective size of the bulk", 0), Value.of(found.bulkSize()))
                .fact(Field.of("diagnostics.tailSize", "Effective size of the tails", 0), Value.of(found.tailSize()))
                .fact(
                        Field.of("diagnostics.chainMedians", "The chains' medians"),
                        Value.many(found.chainMedians(), median -> Value.of(median.doubleValue())))
                .chart(() -> traces(posterior.draws())));
        document.check(
                "This model is not identified: a class that the lists hardly reach is limited only by the prior.");
    }

    /** The probability of each of some stretches of whole sizes, for its width on the scale of the axis. */
    private static Optional<Chart> density(Posterior posterior, double level) {
        double from = posterior.quantile(0.001);
        double to = Math.min(1e6 * from, posterior.quantile(1 - (1 - level) / 8));
        if (posterior.abundance().isEmpty() || !(from < to)) {
            return Optional.empty();
        }
        double[] edges = IntStream.rangeClosed(0, BINS)
                .mapToDouble(i -> Math.rint(from * Math.pow((to + 1) / from, (double) i / BINS)) - 0.5)
                .distinct()
                .toArray();
        double[] below = Arrays.stream(edges).map(posterior::probabilityAtMost).toArray();
        boolean logScale = to > 10 * from;
        double[] heights = Vectors.of(
                edges.length - 1,
                i -> (below[i + 1] - below[i])
                        / (logScale ? Math.log10(edges[i + 1] / edges[i]) : edges[i + 1] - edges[i]));
        Interval limits = posterior.abundance().get().interval(level);
        Chart chart = new Chart(
                "posterior",
                "Posterior of the size, with its " + Display.percent(level) + " limits",
                "Abundance" + (logScale ? " (log scale)" : ""),
                logScale ? "Density of the log to base 10" : "Density");
        chart.logX = logScale;
        return chart.segments(
                        Chart.Mark.GUIDE,
                        DoubleStream.of(limits.lower(), limits.upper())
                                .filter(limit -> limit <= to)
                                .mapToObj(limit -> new double[] {limit, 0, limit, StatUtils.max(heights)})
                                .toList())
                .add(
                        Chart.Mark.LINE,
                        Vectors.of(
                                heights.length,
                                i -> logScale ? Math.sqrt(edges[i] * edges[i + 1]) : (edges[i] + edges[i + 1]) / 2),
                        heights)
                .ifDrawn();
    }

    private static Optional<Chart> traces(double[][] chains) {
        int draws = chains[0].length;
        int points = Math.min(TRACE_POINTS, draws);
        Chart chart = new Chart(
                "chains",
                "The chains side by side, thinned; they should look alike",
                "Draw, of one chain after another",
                "Log of the abundance, to base 10");
        for (int chain = 0; chain < chains.length; chain++) {
            double[] own = chains[chain];
            double start = (double) chain * draws;
            chart.add(
                    Chart.Mark.LINE,
                    Vectors.of(points, i -> start + (double) i * draws / points),
                    Vectors.of(points, i -> Math.log10(own[(int) ((long) i * draws / points)])));
        }
        DoubleSummaryStatistics heights = chart.layers.stream()
                .flatMapToDouble(layer -> Arrays.stream(layer.y()))
                .summaryStatistics();
        return chart.segments(
                        Chart.Mark.GUIDE,
                        IntStream.range(1, chains.length)
                                .mapToObj(chain -> new double[] {
                                    (double) chain * draws, heights.getMin(), (double) chain * draws, heights.getMax()
                                })
                                .toList())
                .ifDrawn();
    }

    public static Document of(StrataPosterior<?> posterior, double level) {
        Map<String, ? extends Posterior> strata = posterior.strata();
        Map<String, Optional<Estimate>> sizes = new LinkedHashMap<>();
        Map<String, Document> parts = new LinkedHashMap<>();
        strata.forEach((name, part) -> {
            sizes.put(name, part.abundance());
            parts.put(name, of(part, level).about(DataReport.asRead(part.data())));
        });
        Total whole = posterior.totals().whole();
        Document example = parts.values().iterator().next();
        Document document = new Document(example.title, example.method)
                .estimable(whole.leftOut().size() < strata.size())
                .warn(posterior.warnings(level))
                .captured(whole.captured());
        if (strata.values().stream().anyMatch(part -> part.status() == Posterior.State.UNCONVERGED)) {
            document.statusNamed(Value.of(Posterior.State.UNCONVERGED));
        }
        document.strata.putAll(parts);
        StrataReport.overview(document, "median", 0, sizes);
        document.conclude(Conclusions.join(
                TotalsParts.sentence(whole, 0, level),
                whole.abundance().isPresent()
                        ? "That is the median of sums of one draw from each stratum. Medians do not add up, so it is not the sum of the strata's."
                        : ""));
        new TotalsParts(Map.of("", posterior.totals()), 0).addTo(document, "");
        return document.chart(() -> Charts.intervals("Abundance", sizes, level));
    }
}
