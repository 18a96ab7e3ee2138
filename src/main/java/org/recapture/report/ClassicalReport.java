package org.recapture.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.recapture.Words;
import org.recapture.classical.Bailey;
import org.recapture.classical.FisherFord;
import org.recapture.classical.Jackson;
import org.recapture.classical.JollySeber;
import org.recapture.classical.ManlyParr;
import org.recapture.classical.Petersen;
import org.recapture.classical.SampleSize;
import org.recapture.classical.Schnabel;
import org.recapture.data.CaptureData;
import org.recapture.data.Census;
import org.recapture.report.charts.Charts;
import org.recapture.report.document.Columns;
import org.recapture.report.document.Display;
import org.recapture.report.document.Document;
import org.recapture.report.document.Field;
import org.recapture.report.document.Section;
import org.recapture.report.document.Value;
import org.recapture.richness.PrietoEstimates;
import org.recapture.richness.ReplicateSamples;
import org.recapture.richness.Richness;
import org.recapture.stats.Estimate;
import org.recapture.stats.Interval;

/** The documents of the classical estimators and of species richness. */
public final class ClassicalReport {
    private static final String SOURCE =
            " As set out by Badii, Guillen, Landeros, Cerna, Ochoa and Valenzuela (2012), Muestreo por métodos de captura-recaptura, with its misprints corrected.";

    private ClassicalReport() {}

    public static Document petersen(Petersen result, Optional<Double> catchable, double catchableStderr, double level) {
        Document document = new Document("Two samples", "The estimates of Petersen (1896) and Chapman (1951)." + SOURCE)
                .estimable(result.chapman().isPresent())
                .warn(result.warnings());
        document.fact(Section.DATA, Field.of("marked", "Marked"), Value.of(result.marked()))
                .fact(Section.DATA, Field.of("caught", "Caught in the second sample"), Value.of(result.caught()))
                .fact(Section.DATA, Field.of("recaptured", "Recaptured"), Value.of(result.recaptured()));
        document.captured = result.captured();
        document.abundances.put("chapman", result.chapman());
        document.abundances.put("petersen", result.petersen());
        estimates(document, "estimates", "Abundance", document.abundances, level);
        Interval limits = result.interval(level);
        result.limitsMethod()
                .ifPresentOrElse(
                        method -> document.fact(Field.data("limits.method"), Value.of(method))
                                .fact(Field.data("limits.lower"), Value.of(limits.lower()))
                                .fact(Field.data("limits.upper"), Value.of(limits.upper()))
                                .fact(
                                        Field.of(
                                                "",
                                                Display.percent(level) + " limits ("
                                                        + method.toString().toLowerCase(Locale.ROOT) + ")"),
                                        Value.of(Display.range(limits, 1))),
                        () -> document.fact(Field.data("limits"), Value.empty()));
        if (result.hasDoubleTags()) {
            document.fact(Field.of("tagLossA", "Loss of tag A", 4), Value.of(result.tagLossA()))
                    .fact(Field.of("tagLossB", "Loss of tag B", 4), Value.of(result.tagLossB()));
        }
        catchable.ifPresent(fraction -> document.fact(
                Field.of("total", "Whole population, catchable or not", 1),
                Value.of(result.total(fraction, catchableStderr))));
        boolean skewed = !Double.isNaN(limits.lower()) && !result.hasDoubleTags();
        document.quoted = result.chapman().map(size -> skewed ? size.withLimits(any -> limits) : size);
        return document.conclude(closedMeaning("Chapman's", document.quoted, level))
                .note(
                        skewed
                                ? "The limits in the table ignore that the estimate is skewed, and cover less well than those below it."
                                : "");
    }

    private static String closedMeaning(String estimator, Optional<Estimate> size, double level) {
        return size.map(found -> "If the population is closed and all its animals are equally catchable, it has about "
                        + RateSentences.withLimits(found, 1, level) + ", by " + estimator + " estimate.")
                .orElse("These data give no estimate; the warnings say why.");
    }

    private static void estimates(
            Document document, String key, String quantity, Map<String, Optional<Estimate>> estimates, double level) {
        document.add(Columns.of(List.copyOf(estimates.entrySet()))
                .add(Field.of("name", "estimator"), row -> Value.of(row.getKey()))
                .add(Field.of(Field.INLINE, "estimate", 1), row -> Value.of(row.getValue()))
                .table(key, quantity));
        if (key.equals("estimates")) {
            document.chart(() -> Charts.intervals(quantity, estimates, level));
        }
    }

    public static Document sampleSize(double population, List<SampleSize> plans, double level) {
        return new Document(
                        "Sample sizes for two samples",
                        "Robson and Regier (1964), Transactions of the American Fisheries Society 93.")
                .fact(Field.of("population", "Population"), Value.of(population))
                .add(Columns.of(plans)
                        .add(Field.of("accuracy", "accuracy"), plan -> Value.of(plan.accuracy()))
                        .add(Field.of("d", "d", 2), plan -> Value.of(plan.d()))
                        .add(Field.of("marked", "mark"), plan -> Value.of((double) plan.marked()))
                        .add(Field.of("caught", "then catch"), plan -> Value.of((double) plan.caught()))
                        .table("plans", "Plans"))
                .conclude(
                        "Each plan puts Petersen's estimate within that share of the true size with a probability of about "
                                + Words.number(level) + ".");
    }

    public static Document schnabel(Schnabel result, double level) {
        Census census = result.census();
        Document document = new Document(
                "Multiple census",
                "The estimates of Schnabel (1938), Schumacher and Eschmeyer (1943) and Begon (1979), and the multinomial models of Darroch (1958)."
                        + SOURCE);
        document.estimable(result.schnabelChapman().isPresent())
                .warn(result.warnings())
                .captured(census.captured());
        List<Optional<Estimate>> byTime = result.mtCaptureProbabilities();
        document.add(Columns.numbered("occasion", census.occasions())
                .numbers(Field.of("", "caught"), census.caught())
                .numbers(Field.of("", "recaptured"), census.recaptured())
                .numbers(Field.of("markedBefore", "marked before"), census.markedBefore())
                .add(
                        Field.of("", "capture probability (Mt)", 4),
                        i -> byTime.isEmpty() ? Value.empty() : Value.of(byTime.get(i)))
                .series("Samples"));
        Map<String, Optional<Estimate>> sizes = document.abundances;
        sizes.put("schnabel", result.schnabel());
        sizes.put("schnabelChapman", result.schnabelChapman());
        sizes.put("schnabelMl", result.schnabelMl());
        sizes.put("schumacherEschmeyer", result.schumacherEschmeyer());
        sizes.put("weightedMean", result.weightedMean());
        sizes.put("M0", result.m0());
        sizes.put("Mt", result.mt());
        estimates(document, "estimates", "Abundance", sizes, level);
        if (result.schnabel().isEmpty() && result.schnabelChapman().isPresent()) {
            document.headline("remark", 0, Value.of("only Chapman's form gives an estimate"));
        }
        return document.fact(Field.of("limitsMethod", "Limits of the first two"), Value.of(result.limitsMethod()))
                .fact(
                        Field.of("captureProbability.m0", "Capture probability (M0)", 4),
                        Value.of(result.m0CaptureProbability()))
                .fact(
                        Field.data("captureProbability.mt"),
                        byTime.isEmpty() ? Value.empty() : Value.many(byTime, Value::of))
                .conclude(
                        result.schnabel().isPresent()
                                ? closedMeaning("Schnabel's", result.schnabel(), level)
                                : closedMeaning("Chapman's form of Schnabel's", result.schnabelChapman(), level));
    }

    public static Document jackson(Jackson result, Optional<CaptureData> data, double level) {
        Timeline time = timeline(data, result.markedFraction().size());
        return new Document("Jackson's positive method", "Jackson (1939)." + SOURCE)
                .estimable(result.initialAbundance().isPresent())
                .warn(result.warnings())
                .add(time.byPeriod("markedFraction", "Marked fractions", 4, result.markedFraction()))
                .fact(
                        Field.of("initialMarkedFraction", "Marked fraction at the start", 4),
                        Value.of(result.initialMarkedFraction()))
                .fact(Field.of("gainRate", "Share that is new after one unit of time", 4), Value.of(result.gainRate()))
                .fact(Field.of("initialAbundance", "Abundance at the start", 1), Value.of(result.initialAbundance()))
                .headline("abundance at the start", 1, Value.of(result.initialAbundance()))
                .conclude(
                        result.initialAbundance()
                                        .map(size -> "The abundance at the start is about "
                                                + Display.number(size.estimate(), 1) + ". ")
                                        .orElse("These data give no estimate. ")
                                + "The abundance is the number marked over the marked fraction, traced back to the start at a constant rate of gain. The method gives no errors.")
                .sharedChart(() -> time.chartByPeriod("Marked fraction", result.markedFraction(), level));
    }

    /** These results do not keep their data, which alone have the occasions' names. */
    private static Timeline timeline(Optional<CaptureData> data, int periods) {
        return data.map(read -> Timeline.of("period", read)).orElse(Timeline.numbered("period", periods));
    }

    private static Document open(
            String title, String method, List<Optional<Estimate>> abundance, List<String> warnings) {
        return new Document(title, method + SOURCE)
                .estimable(abundance.stream().anyMatch(Optional::isPresent))
                .warn(warnings);
    }

    public static Document bailey(Bailey result, Optional<CaptureData> data, double level) {
        Timeline time = timeline(data, result.abundance().size());
        Document document = open("Bailey's triple catch", "Bailey (1951).", result.abundance(), result.warnings())
                .add(time.byPeriod("markedAbundance", "Marked animals", 1, result.markedAbundance()));
        OpenReport.demography(
                document, time, new OpenReport.Demography(result.abundance(), result.survival(), List.of()), level);
        return document.add(time.byInterval("gain", "Gains", 4, result.gain()))
                .conclude(OpenReport.conclusion(withErrors(result.abundance()), withErrors(result.survival()), level)
                        + " The values without errors assume constant rates.");
    }

    /** Those that have an error, or all if none has. */
    private static List<Optional<Estimate>> withErrors(List<Optional<Estimate>> values) {
        List<Optional<Estimate>> kept = values.stream()
                .filter(value -> value.isPresent() && !Double.isNaN(value.get().stderr()))
                .toList();
        return kept.isEmpty() ? values : kept;
    }

    public static Document fisherFord(FisherFord result, Optional<CaptureData> data, double level) {
        Timeline time = timeline(data, result.abundance().size());
        Document document =
                open("Fisher and Ford's method", "Fisher and Ford (1947).", result.abundance(), result.warnings());
        document.fact(Field.of("totalMarkAge", "Total age of the recaptured marks"), Value.of(result.totalMarkAge()))
                .fact(Field.of("survivalRate", "Survival per unit of time", 4), Value.of(result.survivalRate()));
        document.add(time.periods()
                .numbers(Field.of("marksRecaptured", "marks recaptured"), result.marksRecaptured())
                .estimates(Field.of("marksAtRisk", "marks at large", 1), result.marksAtRisk())
                .estimates(Field.of("meanMarkAge", "their mean age", 2), result.meanMarkAge())
                .estimates(Field.of("lossRate", "animals lost per unit of time", 1), result.lossRate())
                .series("Marks"));
        OpenReport.demography(
                document, time, new OpenReport.Demography(result.abundance(), List.of(), result.arrivals()), level);
        return document.conclude(OpenReport.conclusion(result.abundance(), List.of(result.survivalRate()), level)
                + " The method assumes constant survival, and gives no errors.");
    }

    public static Document jollySeber(JollySeber result, Optional<CaptureData> data, double level) {
        Timeline time = timeline(data, result.abundance().size());
        Census census = result.census();
        int k = census.occasions();
        Document document = open(
                "Jolly-Seber method",
                "Jolly (1965), Seber (1965), and the limits of Manly (1984).",
                result.abundance(),
                result.warnings());
        document.add(time.periods()
                .numbers(Field.of("counts.caught", "caught"), census.caught())
                .numbers(Field.of("counts.recaptured", "recaptured"), census.recaptured())
                .numbers(Field.of("counts.released", "released"), census.released())
                .numbers(Field.of("counts.seenAgain", "seen again"), census.seenAgain())
                .numbers(Field.of("counts.missed", "missed"), census.missed())
                .estimates(Field.of("markedFraction", "marked fraction", 4), result.markedFraction())
                .estimates(Field.of("captureProbability", "capture", 4), result.captureProbability())
                .estimates(Field.of("entry", "entry", 4), result.entry())
                .series("Counts and fractions"));
        document.add(time.byPeriod("markedAbundance", "Marked animals", 1, result.markedAbundance()));
        OpenReport.demography(
                document,
                time,
                new OpenReport.Demography(result.abundance(), result.survival(), result.arrivals()),
                level);
        document.add(
                Section.DETAIL,
                time.intervals()
                        .estimates(Field.of("dilution", "dilution", 4), result.dilution())
                        .estimates(Field.of("growth", "growth", 4), result.growth())
                        .estimates(Field.of("fecundity", "fecundity", 4), result.fecundity())
                        .estimates(Field.of("seniority", "seniority", 4), result.seniority())
                        .series("Derived rates"));
        return document.fact(
                        Field.of("superpopulation", "Animals present in any period from 2 to " + (k - 1), 1),
                        Value.of(result.superpopulation()))
                .conclude(OpenReport.conclusion(result.abundance(), result.survival(), level));
    }

    public static Document manlyParr(ManlyParr result, Optional<CaptureData> data, double level) {
        Timeline time = timeline(data, result.abundance().size());
        Census census = result.census();
        Document document = open(
                "Manly and Parr's method",
                "Manly and Parr (1968); the modified model is from Poltronieri Vargas, Estudio crítico del modelo de Manly-Parr.",
                result.abundance(),
                result.warnings());
        document.add(time.periods()
                .numbers(Field.of("counts.caught", "caught"), census.caught())
                .numbers(Field.of("counts.hit", "known alive, caught"), result.hit())
                .numbers(Field.of("counts.missed", "known alive, missed"), census.missed())
                .estimates(Field.of("captureProbability", "capture probability", 4), result.captureProbability())
                .series("Counts"));
        OpenReport.demography(
                document,
                time,
                new OpenReport.Demography(result.abundance(), result.survival(), result.arrivals()),
                level);
        if (result.variant() == ManlyParr.Variant.MODIFIED) {
            List<OptionalDouble> survival = result.survivalCovariance();
            List<OptionalDouble> arrivals = result.arrivalsCovariance();
            document.add(time.byPeriod("markedAbundance", "Marked animals", 1, result.markedAbundance()));
            document.add(
                    Section.DETAIL,
                    time.intervals()
                            .add(
                                    Field.of("survivalCovariance", "survival", Field.SIGNIFICANT),
                                    i -> Value.of(survival.get(i)))
                            .add(
                                    Field.of("arrivalsCovariance", "arrivals", Field.SIGNIFICANT),
                                    i -> Value.of(arrivals.get(i)))
                            .series("Covariances with the next interval"));
        }
        return document.conclude(OpenReport.conclusion(result.abundance(), result.survival(), level));
    }

    /** With a known number of individuals, or replicate samples that estimate it, or neither. */
    public static Document richness(
            Richness result, OptionalDouble population, Optional<ReplicateSamples> replicates, double level) {
        Document document = new Document(
                "Number of species",
                "Chao (1984); the jackknives of Burnham and Overton (1979); Haas and Stokes (1998); Prieto Martínez (2000), Estimación del número de especies en un ecosistema de tamaño desconocido, whose equation 14 is replaced by a form that can be computed.");
        document.warn(result.warnings())
                .fact(Section.DATA, Field.of("observed", "Species observed"), Value.of(result.observed()))
                .fact(Section.DATA, Field.of("sampleSize", "Sample size"), Value.of(result.sampleSize()));
        Optional<PrietoEstimates> known =
                population.stream().mapToObj(result::withPopulation).findFirst();
        replicates.ifPresent(samples -> {
            document.warn(samples.warnings());
            estimates(
                    document,
                    "populationEstimates",
                    "Individuals",
                    new TreeMap<>(Map.of("prieto", samples.prieto(), "occupancy", samples.occupancy())).descendingMap(),
                    level);
            if (samples.prieto()
                    .filter(size -> size.estimate() < result.sampleSize())
                    .isPresent()) {
                document.warn(List.of(
                        "Prieto's estimate of the individuals is below the sample size, so S1 to S4 are empty."));
            }
        });
        Optional<PrietoEstimates> prieto = known.or(() -> replicates
                .flatMap(ReplicateSamples::prieto)
                .filter(size -> size.estimate() >= result.sampleSize())
                .map(size -> result.withPopulation(size.estimate())));
        Map<String, Optional<Estimate>> sizes = new LinkedHashMap<>();
        if (population.isPresent() || replicates.isPresent()) {
            document.fact(
                            Field.of("population", "Individuals assumed", 1),
                            prieto.map(found -> Value.of(found.population())).orElse(Value.empty()))
                    .fact(
                            Field.of("squaredCv", "Squared CV of the species' sizes", 4),
                            Value.of(prieto.map(PrietoEstimates::squaredCv)));
            sizes.put("s1", prieto.map(PrietoEstimates::s1));
            sizes.put("s2", prieto.map(PrietoEstimates::s2));
            sizes.put("s3", prieto.map(PrietoEstimates::s3));
            sizes.put("s4", prieto.map(PrietoEstimates::s4));
        }
        sizes.put("chao1", Optional.of(result.chao1()));
        sizes.put("jackknife1", Optional.of(result.jackknife1()));
        sizes.put("jackknife2", Optional.of(result.jackknife2()));
        estimates(document, "estimates", "Species", sizes, level);
        return document.headline("species seen", 0, Value.of(result.observed()))
                .headline("Chao1", 1, Value.of(result.chao1()))
                .conclude("By Chao1, a lower bound for the number of species is about "
                        + RateSentences.withLimits(result.chao1(), 0, level) + "; " + Words.number(result.observed())
                        + " were seen. Every estimate can be too low when some species are much rarer than others.");
    }
}
