package org.recapture.selection;

import java.util.List;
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

    public List<ModelFit> fits() {
        return fits;
    }

    /** Test i is of fit i against fit i + 1. */
    public List<ChiSquareTest> tests() {
        return tests;
    }

    @Override
    public String toString() {
        return Reports.of(this).toString();
    }
}
