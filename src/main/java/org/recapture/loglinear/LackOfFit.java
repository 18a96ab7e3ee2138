package org.recapture.loglinear;

import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.recapture.InvalidInputException;
import org.recapture.data.CaptureData;
import org.recapture.data.Frequencies;
import org.recapture.data.Histories;
import org.recapture.design.Heterogeneity;
import org.recapture.design.Schema;
import org.recapture.design.Spans;
import org.recapture.design.Term;
import org.recapture.design.TermShapes;
import org.recapture.poisson.GlmSolution;
import org.recapture.stats.ChiSquareTest;
import org.recapture.stats.FitTest;

/** Tests of fit that keep their level. The deviance alone does not: small fitted counts make it reject nearly always, or never. */
public final class LackOfFit {

    public static final String TIME = "time";

    public static final String HETEROGENEITY = "heterogeneity";

    public static final String NEIGHBOURS = "neighbouring occasions";
    public static final String TRIPLES = "triple overlaps";

    /** The most by which a Poisson cell's mean deviance exceeds 1, which it does near a mean of 1.3. */
    private static final double MOST_EXCESS = 0.16;

    /** What the columns of a history are, which decides the dependence that is looked for. */
    public enum Columns {
        OCCASIONS,
        /** Lists have no order, and so no neighbours. */
        LISTS
    }

    private LackOfFit() {}

    /** Likelihood ratios against the model with each departure that it lacks and that the data can show. */
    public static Optional<FitTest> byDepartures(LogLinearFit fit, Columns columns) {
        return byDepartures(fit.schema(), fit.data(), columns, departures -> departures.stream()
                .map(added -> against(fit, added))
                .toList());
    }

    /** The same for any model that can be tested against itself with more terms. The function makes a test for each set of terms. */
    public static Optional<FitTest> byDepartures(
            Schema schema,
            CaptureData data,
            Columns columns,
            Function<List<List<Term>>, List<Optional<ChiSquareTest>>> against) {
        Map<String, List<Term>> departures = departures(schema, data, columns);
        Iterator<Optional<ChiSquareTest>> results =
                against.apply(List.copyOf(departures.values())).iterator();
        Map<String, ChiSquareTest> tests = new LinkedHashMap<>();
        for (String name : departures.keySet()) {
            results.next().ifPresent(test -> tests.put(name, name.equals(TIME) ? forFewCaptures(test, data) : test));
        }
        return tests.entrySet().stream()
                .min(Comparator.<Map.Entry<String, ChiSquareTest>>comparingDouble(
                                test -> test.getValue().pValue())
                        .thenComparingDouble(
                                test -> test.getValue().df() - test.getValue().statistic()))
                .map(worst -> new FitTest(worst.getKey(), worst.getValue(), List.copyOf(tests.keySet())));
    }

    private static Map<String, List<Term>> departures(Schema schema, CaptureData data, Columns columns) {
        Map<String, List<Term>> departures = new LinkedHashMap<>();
        int occasions = schema.occasions();
        if (!(data instanceof Frequencies)) {
            departures.put(
                    TIME,
                    IntStream.rangeClosed(1, occasions)
                            .mapToObj(j -> Term.caughtOn("c" + j, j))
                            .toList());
        }
        if (TermShapes.withoutHeterogeneity(schema).columns() == schema.columns()) {
            departures.put(HETEROGENEITY, Heterogeneity.darroch().terms("", 1, occasions));
        }
        if (data instanceof Histories && occasions > 2) {
            boolean ofLists = columns == Columns.LISTS;
            departures.put(
                    ofLists ? TRIPLES : NEIGHBOURS, List.of(ofLists ? triples(occasions) : neighbours(occasions)));
        }
        return departures;
    }

    private static Term neighbours(int occasions) {
        return Term.sum(
                "neighbours",
                IntStream.range(1, occasions)
                        .mapToObj(j -> Term.caughtOn("", j, j + 1))
                        .toList());
    }

    private static Term triples(int lists) {
        return Term.ofCapturesIn("triples", 1, lists, lists, k -> k * (k - 1.0) * (k - 2) / 6);
    }

    /** The test of time adds up a deviance for each occasion, whose excess would build up in a long, sparse study. */
    private static ChiSquareTest forFewCaptures(ChiSquareTest test, CaptureData data) {
        double caught = StatUtils.mean(data.summary().captures());
        double excess = Math.min(MOST_EXCESS, FitTest.excess(Math.min(caught, data.captured() - caught)));
        return new ChiSquareTest(test.statistic() / (1 + excess), test.df());
    }

    private static Optional<ChiSquareTest> against(LogLinearFit fit, List<Term> added) {
        GlmSolution larger;
        try {
            Schema schema = fit.schema().plus(added);
            if (Spans.spans(fit.schema(), added, fit.data())) {
                return Optional.empty();
            }
            larger = fit.refit(schema).glm();
        } catch (InvalidInputException pastALimit) {
            return Optional.empty();
        }
        double drop = larger.goodnessOfFit().gainOver(fit.glm().goodnessOfFit());
        int df = larger.rank() - fit.glm().rank();
        return df > 0 && Double.isFinite(drop)
                ? Optional.of(new ChiSquareTest(Math.max(0, drop), df))
                : Optional.empty();
    }
}
