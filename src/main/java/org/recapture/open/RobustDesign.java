package org.recapture.open;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.recapture.InvalidInputException;
import org.recapture.data.CaptureData;
import org.recapture.data.Counts;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.design.Exclusion;
import org.recapture.design.LogLinearFit;
import org.recapture.design.Schema;
import org.recapture.design.Term;
import org.recapture.glm.Design;
import org.recapture.glm.Moments;
import org.recapture.stats.CountConstants;
import org.recapture.stats.Distributions;
import org.recapture.stats.GoodnessOfFit;
import org.recapture.stats.Real;
import org.recapture.stats.Residual;

/**
 * Pollock's robust design in log-linear form (Rivest and Daigle 2004): the population is closed within each primary
 * period and open between them. By default every period has the model M0. Immutable.
 *
 * <pre>{@code
 * OpenFit voles = RobustDesign.withPeriods(5, 5, 5).withModels(PeriodModel.mt()).fit(data);
 * }</pre>
 */
public final class RobustDesign {
    private final int[] lengths;
    private final List<PeriodModel> models;
    private final boolean bounded;
    private final boolean countsOnly;

    private RobustDesign(int[] lengths, List<PeriodModel> models, boolean bounded, boolean countsOnly) {
        this.lengths = lengths;
        this.models = models;
        this.bounded = bounded;
        this.countsOnly = countsOnly;
    }

    /** A design whose primary periods have these numbers of occasions. */
    public static RobustDesign withPeriods(int... lengths) {
        if (lengths.length < 2) {
            throw new InvalidInputException(
                    "A robust design needs at least 2 periods, as in --periods 5,5. For one period use closedp.");
        }
        return new RobustDesign(lengths.clone(), Collections.nCopies(lengths.length, PeriodModel.m0()), true, false);
    }

    /** One model for all periods, or one for each. */
    public RobustDesign withModels(PeriodModel... chosen) {
        if (chosen.length != 1 && chosen.length != lengths.length) {
            throw new InvalidInputException("There are " + chosen.length + " models for " + lengths.length
                    + " periods. Give one for all, or one for each.");
        }
        if (chosen[0].isNone() || chosen[chosen.length - 1].isNone()) {
            throw new InvalidInputException(
                    "The first and last periods cannot have the model none, because only their own recaptures show their capture probability. Give them M0, or use openp --pool.");
        }
        return new RobustDesign(
                lengths,
                chosen.length == 1 ? Collections.nCopies(lengths.length, chosen[0]) : List.of(chosen),
                bounded,
                countsOnly);
    }

    /** Lifts the bounds on survival, arrivals and Chao's terms. */
    public RobustDesign unconstrained() {
        return new RobustDesign(lengths, models, false, countsOnly);
    }

    /** Takes as cells the numbers of captures in each period. That changes only the deviance, df and criteria. */
    public RobustDesign countsOnly() {
        return new RobustDesign(lengths, models, bounded, true);
    }

    /**
     * Fits the design.
     *
     * @throws InvalidInputException unless the data are histories whose occasions the periods add up to
     */
    public OpenFit fit(CaptureData data) {
        Histories histories = data.histories();
        int[] ends = Counts.periodEnds(lengths, histories.occasions());
        if (countsOnly && models.stream().anyMatch(PeriodModel::isByOccasion)) {
            throw new InvalidInputException(
                    "Mt and Mth need to know on which occasions units were caught, and --counts-only drops that. Use M0 or Mh, or leave the option out.");
        }
        List<Term> terms = Demography.terms(ends, true, bounded);
        List<Function<Real[], Real>> odds = new ArrayList<>();
        for (int i = 0; i < ends.length; i++) {
            odds.add(logOdds(i, terms.size() + 1));
            models.get(i)
                    .terms(i + 1, ends[i] - lengths[i] + 1, ends[i])
                    .forEach(term -> terms.add(bounded ? term : term.unbounded()));
        }
        Schema schema = new Schema(histories.occasions(), terms, Exclusion.NONE);
        LogLinearFit core = LogLinearFit.of(schema, histories, schema.start(histories.summary()));
        OpenEstimates estimates =
                new OpenEstimates(core, histories.pool(lengths).summary(), true, coefficients -> odds.stream()
                        .map(period -> period.apply(coefficients))
                        .toArray(Real[]::new));
        GoodnessOfFit fit = core.glm().goodnessOfFit();
        String name = "Robust design: "
                + (models.stream().map(PeriodModel::toString).distinct().count() == 1
                        ? models.get(0)
                        : models.stream().map(PeriodModel::toString).collect(Collectors.joining(", ")));
        return new OpenFit(
                name,
                core,
                estimates,
                countsOnly ? fit.onCellsOf(countCells(histories, ends)) : fit,
                residuals -> countsOnly
                        ? countMeans(residuals, ends)
                        : residuals.stream().mapToDouble(Residual::fitted),
                Map.of(),
                emigrationTerms(ends));
    }

    /** The odds of capture in a period are the sum of {@code exp(x'b)} over its own histories with a capture. */
    private Function<Real[], Real> logOdds(int period, int firstColumn) {
        Schema alone =
                new Schema(lengths[period], models.get(period).terms(period + 1, 1, lengths[period]), Exclusion.NONE);
        Design cells = alone.design();
        return coefficients -> {
            Real[] own = Arrays.copyOfRange(coefficients, firstColumn - 1, firstColumn - 1 + alone.columns());
            own[0] = Real.constant(0);
            Moments sums = cells.firstMoments(Real.values(own));
            return Real.computed(sums.logTotal(), own, sums.mean());
        };
    }

    private GoodnessOfFit countCells(Histories data, int[] ends) {
        Map<List<Integer>, Double> units = new LinkedHashMap<>();
        for (Histories.Row row : data.rows()) {
            units.merge(capturesByPeriod(row.history(), ends), row.count(), Double::sum);
        }
        double[] offsets =
                units.keySet().stream().mapToDouble(this::logHistories).toArray();
        BigInteger cells = Arrays.stream(lengths)
                .mapToObj(length -> BigInteger.valueOf(length + 1L))
                .reduce(BigInteger.ONE, BigInteger::multiply)
                .subtract(BigInteger.ONE);
        return new GoodnessOfFit(
                0,
                CountConstants.of(
                        units.values().stream().mapToDouble(Double::doubleValue).toArray(), i -> offsets[i]),
                0,
                cells,
                data.captured());
    }

    private List<Integer> capturesByPeriod(History history, int[] ends) {
        return IntStream.range(0, ends.length)
                .mapToObj(i -> history.captures(ends[i] - lengths[i] + 1, ends[i]))
                .toList();
    }

    /** The log of the number of histories with these captures in each period. */
    private double logHistories(List<Integer> counts) {
        return IntStream.range(0, lengths.length)
                .mapToDouble(i -> Distributions.logChoose(lengths[i], counts.get(i)))
                .sum();
    }

    private DoubleStream countMeans(List<Residual> residuals, int[] ends) {
        Map<List<Integer>, Double> each = new LinkedHashMap<>();
        residuals.forEach(cell -> each.put(capturesByPeriod(History.of(cell.cell()), ends), cell.fitted()));
        return each.entrySet().stream().mapToDouble(cell -> cell.getValue() * Math.exp(logHistories(cell.getKey())));
    }

    private Map<String, List<Term>> emigrationTerms(int[] ends) {
        List<Term> inner = IntStream.range(1, ends.length - 1)
                .filter(i -> !models.get(i).isNone())
                .mapToObj(i -> PeriodModel.caughtIn("period" + (i + 1) + ".caught", ends[i] - lengths[i] + 1, ends[i]))
                .toList();
        Map<String, List<Term>> tests = new LinkedHashMap<>();
        if (inner.size() >= 2) {
            tests.put("constant", List.of(Term.sum("caught", inner)));
        }
        if (!inner.isEmpty()) {
            tests.put("time", inner);
        }
        return tests;
    }
}
