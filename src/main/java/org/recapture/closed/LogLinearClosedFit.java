package org.recapture.closed;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.recapture.Require;
import org.recapture.data.History;
import org.recapture.design.Schema;
import org.recapture.loglinear.LogLinearFit;
import org.recapture.poisson.GlmSolution;
import org.recapture.stats.Coefficient;
import org.recapture.stats.GoodnessOfFit;
import org.recapture.stats.Interval;
import org.recapture.stats.Residual;
import org.recapture.stats.Status;

/** What the log-linear closed fits share. They differ in how the abundance follows from the coefficients. */
abstract sealed class LogLinearClosedFit extends ClosedFit permits InterceptFit, BehaviourFit {
    final LogLinearFit core;
    final GlmSolution glm;

    private final GoodnessOfFit goodnessOfFit;

    LogLinearClosedFit(Specification model) {
        super(model);
        core = model.fitColumns();
        this.glm = core.glm();
        goodnessOfFit = glm.goodnessOfFit(core.data().captured());
    }

    @Override
    public Status status() {
        return glm.status() != Status.FAILED && abundance().isEmpty() ? Status.UNESTIMABLE : glm.status();
    }

    @Override
    public GoodnessOfFit goodnessOfFit() {
        return goodnessOfFit;
    }

    @Override
    public List<Coefficient> coefficients() {
        return core.coefficients();
    }

    @Override
    public DMatrixRMaj covariance() {
        return core.covariance();
    }

    @Override
    public Interval profileInterval(String coefficient, double level) {
        Require.nonNull(coefficient, "coefficient");
        return core.profileInterval(coefficient, level);
    }

    @Override
    double fittedSeen(History history) {
        return core.fitted(history);
    }

    @Override
    public List<Residual> residuals() {
        return status() == Status.FAILED ? List.of() : core.residuals();
    }

    @Override
    List<Schema> containedSchemas() {
        return List.of(core.schema());
    }

    @Override
    boolean isLogLinear() {
        return true;
    }

    /** The warning for a boundary fit. */
    String boundaryRemark() {
        return isCollapsed()
                ? ClosedWarnings.COLLAPSED
                : (seesNoUnseen()
                                ? ClosedWarnings.NOTHING_UNSEEN
                                : "Boundary fit, in which the abundance still has a finite limit")
                        + ": " + core.cause() + ".";
    }

    @Override
    LogLinearFit enclosingFit() {
        return core;
    }
}
