package org.recapture.stats;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.recapture.Internal;
import org.recapture.Words;

/**
 * A test of whether a model fits: the deviance's, or the most significant of a few tests against larger models.
 *
 * @since 0.2.0
 */
public final class FitTest {
    @Internal
    public static final String DEVIANCE = "deviance";

    /** How far the deviance's mean may lie from its df, in standard deviations. A 5% test then rejects at most about 6.5%. */
    private static final double MOST_SHIFT = 0.15;

    private final String name;
    private final ChiSquareTest test;
    private final List<String> tested;

    @Internal
    public FitTest(String name, ChiSquareTest test, List<String> tested) {
        this.name = name;
        this.test = test;
        this.tested = List.copyOf(tested);
    }

    /** The deviance's test, if the fitted counts of all cells are known and large enough. */
    @Internal
    public static Optional<FitTest> byDeviance(GoodnessOfFit fit, Supplier<DoubleStream> fitted) {
        if (fit.pValue().isEmpty() || fit.tableCells().doubleValue() > fit.units()) {
            return Optional.empty();
        }
        DoubleSummaryStatistics excess = fitted.get().map(FitTest::excess).summaryStatistics();
        int df = fit.df().intValue();
        return excess.getCount() == fit.tableCells().longValue() && excess.getSum() <= MOST_SHIFT * Math.sqrt(2.0 * df)
                ? Optional.of(new FitTest(
                        DEVIANCE, new ChiSquareTest(fit.deviance().orElseThrow() / fit.chat(), df), List.of(DEVIANCE)))
                : Optional.empty();
    }

    /** By how much a cell's mean deviance exceeds 1 (Williams 1976). The series grows without bound where it fails. */
    @Internal
    public static double excess(double mean) {
        return (1 + 1 / mean) / (6 * mean);
    }

    /** {@code deviance}, {@code gof} for an open model's component tests, or the departure that shows most: {@code time}, {@code heterogeneity}, and {@code neighbouring occasions} or, for lists, {@code triple overlaps}. */
    public String name() {
        return name;
    }

    /** The names of all the tests that were made. */
    public List<String> tested() {
        return tested;
    }

    /** The chi-square statistic of the test that {@link #name()} names. */
    public double statistic() {
        return test.statistic();
    }

    /** The degrees of freedom of that statistic. */
    public int df() {
        return test.df();
    }

    /** The chi-square tail, times the number of tests made (Bonferroni), and at most 1. */
    public double pValue() {
        return Math.min(1, test.pValue() * tested.size());
    }

    /** The test's name, statistic, df and p-value. */
    @Override
    public String toString() {
        return name + ": chi-square " + Words.fixed(statistic(), 3) + " on " + df() + " df, p = "
                + Words.number(pValue());
    }
}
