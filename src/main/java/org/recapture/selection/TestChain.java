package org.recapture.selection;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.special.Beta;
import org.recapture.Reportable;
import org.recapture.Reports;
import org.recapture.design.ModelFit;
import org.recapture.stats.ChiSquareTest;

/**
 * Nested models from the smallest up, with the likelihood-ratio test of each against the next.
 *
 * @since 0.2.0
 */
public final class TestChain implements Reportable {
    private final List<ModelFit> fits;
    private final List<ChiSquareTest> tests;

    TestChain(List<ModelFit> fits, List<ChiSquareTest> tests) {
        this.fits = List.copyOf(fits);
        this.tests = tests;
    }

    /** The fits from the smallest model up; each contains the one before. */
    public List<ModelFit> fits() {
        return fits;
    }

    /** Test i is of fit i against fit i + 1. */
    public List<ChiSquareTest> tests() {
        return tests;
    }

    /** The report as plain text. */
    @Override
    public String toString() {
        return Reports.of(this).toString();
    }

    /**
     * For exactly three models, such as a constant rate, a covariate and time; empty if the largest gains nothing on the second.
     *
     * @since 0.2.0
     */
    public Optional<Anodev> anodev() {
        if (tests.size() != 2
                || tests.get(0).df() == 0
                || tests.get(1).df() == 0
                || tests.get(1).statistic() < 1e-9) {
            return Optional.empty();
        }
        ChiSquareTest covariate = tests.get(0);
        ChiSquareTest rest = tests.get(1);
        double explained = covariate.statistic() / (covariate.statistic() + rest.statistic());
        return Optional.of(new Anodev(
                covariate.statistic() / covariate.df() / (rest.statistic() / rest.df()),
                covariate.df(),
                rest.df(),
                Beta.regularizedBeta(1 - explained, rest.df() / 2.0, covariate.df() / 2.0),
                explained));
    }
}
