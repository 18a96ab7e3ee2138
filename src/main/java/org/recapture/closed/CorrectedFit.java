package org.recapture.closed;

import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.recapture.data.History;
import org.recapture.design.Schema;
import org.recapture.loglinear.LogLinearFit;
import org.recapture.stats.Coefficient;
import org.recapture.stats.Estimate;
import org.recapture.stats.GoodnessOfFit;
import org.recapture.stats.Interval;
import org.recapture.stats.Residual;
import org.recapture.stats.Status;

/** A fit with a bias-corrected abundance. The modified counts have no likelihood, so all else is the plain fit's. */
final class CorrectedFit extends ClosedFit {
    private final ClosedFit plain;
    private final Optional<Estimate> abundance;

    CorrectedFit(ClosedFit plain, Optional<Estimate> abundance) {
        super(plain.model);
        this.plain = plain;
        this.abundance = abundance;
    }

    @Override
    public Optional<Estimate> abundance() {
        return abundance;
    }

    @Override
    public boolean isBiasCorrected() {
        return true;
    }

    @Override
    public Status status() {
        return abundance.isEmpty()
                ? Status.UNESTIMABLE
                : plain.status() == Status.OK && !seesNoUnseen() ? Status.OK : Status.BOUNDARY;
    }

    @Override
    List<String> remarks() {
        if (abundance.isEmpty()) {
            return plain.status().isEstimable()
                    ? List.of(
                            "No estimate: the corrected counts do not determine the size. Fit the model without the correction.")
                    : plain.remarks();
        }
        if (!plain.status().isEstimable()) {
            return List.of(
                    "Only the correction makes this estimate finite: the data alone set no upper bound on the population, so it may be far too low.");
        }
        if (seesNoUnseen()) {
            return List.of(isCollapsed() ? ClosedWarnings.COLLAPSED : ClosedWarnings.NOTHING_UNSEEN + ".");
        }
        return plain.status() == Status.OK
                ? List.of()
                : List.of(
                        plain.seesNoUnseen()
                                ? "Only the correction puts this estimate above the number seen, so it says little about the size."
                                : "Before the correction this is a boundary fit: "
                                        + plain.enclosingFit().cause() + ".");
    }

    @Override
    public GoodnessOfFit goodnessOfFit() {
        return plain.goodnessOfFit();
    }

    @Override
    public List<Coefficient> coefficients() {
        return plain.coefficients();
    }

    @Override
    public DMatrixRMaj covariance() {
        return plain.covariance();
    }

    @Override
    public Interval profileInterval(String coefficient, double level) {
        return plain.profileInterval(coefficient, level);
    }

    @Override
    public List<Optional<Estimate>> captureProbabilities() {
        return List.of();
    }

    @Override
    double fittedSeen(History history) {
        return plain.fittedSeen(history);
    }

    @Override
    public List<Residual> residuals() {
        return plain.residuals();
    }

    @Override
    double[] fittedFirstCaptures() {
        return plain.fittedFirstCaptures();
    }

    @Override
    List<Schema> containedSchemas() {
        return plain.containedSchemas();
    }

    @Override
    boolean isLogLinear() {
        return true;
    }

    @Override
    public boolean isCollapsed() {
        return plain.isCollapsed() && seesNoUnseen();
    }

    @Override
    LogLinearFit enclosingFit() {
        return plain.enclosingFit();
    }
}
