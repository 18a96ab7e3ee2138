package org.recapture.stats;

import java.util.List;
import org.recapture.Internal;
import org.recapture.Words;

/**
 * A test of whether a model fits: the deviance's, or the most significant of a few tests against larger models.
 *
 * @since 0.2.0
 */
public final class FitTest {
    private final String name;
    private final ChiSquareTest test;
    private final List<String> tested;

    @Internal
    public FitTest(String name, ChiSquareTest test, List<String> tested) {
        this.name = name;
        this.test = test;
        this.tested = List.copyOf(tested);
    }

    /** {@code deviance}, or the departure that shows most: {@code time}, {@code heterogeneity} or {@code neighbouring occasions}. */
    public String name() {
        return name;
    }

    /** The names of all the tests that were made. */
    public List<String> tested() {
        return tested;
    }

    public double statistic() {
        return test.statistic();
    }

    public int df() {
        return test.df();
    }

    /** The chi-square tail, times the number of tests made (Bonferroni), and at most 1. */
    public double pValue() {
        return Math.min(1, test.pValue() * tested.size());
    }

    @Override
    public String toString() {
        return name + ": chi-square " + Words.fixed(statistic(), 3) + " on " + df() + " df, p = "
                + Words.number(pValue());
    }
}
