package org.recapture.closed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.recapture.Lazy;
import org.recapture.data.History;
import org.recapture.design.Heterogeneity;
import org.recapture.design.Schema;
import org.recapture.design.TermShapes;
import org.recapture.likelihood.SizeRefits;
import org.recapture.poisson.AddedCell;
import org.recapture.poisson.GlmSolution;
import org.recapture.stats.Estimate;
import org.recapture.stats.Real;
import org.recapture.stats.Status;
import org.recapture.stats.Vectors;

/** A log-linear fit whose unseen count is the fitted count of the empty history: {@code N = n + exp(g)}. */
final class InterceptFit extends LogLinearClosedFit {
    /** A Poisson term that moves no observed log mean by this much, in a column that passes {@link #HUGE}, is held by unseen histories. */
    private static final double NO_EFFECT = 0.01;

    private static final double HUGE = 1e6;

    private final double[] emptyRow;
    private final double emptyOffset;
    private final double logUnseen;
    private final Optional<Estimate> abundance;
    private final boolean collapsed;

    private final Supplier<OptionalDouble> bias = new Lazy<>(this::firstOrderBias);

    InterceptFit(Specification model) {
        super(model);
        emptyRow = core.schema().row(History.empty(core.schema().occasions()));
        emptyOffset = core.schema().offset(History.empty(core.schema().occasions()));
        logUnseen = glm.linearPredictor(emptyRow) + emptyOffset;
        abundance = abundance(data().captured(), glm, emptyRow, logUnseen);
        collapsed = logUnseen == Double.NEGATIVE_INFINITY && leavesUnseenWithoutHeterogeneity();
    }

    private boolean leavesUnseenWithoutHeterogeneity() {
        Schema plain = TermShapes.withoutHeterogeneity(core.schema());
        return plain.columns() < core.schema().columns()
                && core.refit(plain).fitted(History.empty(plain.occasions())) != 0;
    }

    @Override
    public boolean isCollapsed() {
        return collapsed;
    }

    static Optional<Estimate> abundance(double seen, GlmSolution glm, double[] emptyRow, double logUnseen) {
        double unseen = Math.exp(logUnseen);
        if (!Double.isFinite(unseen)) {
            return Optional.empty();
        }
        double variance =
                unseen == 0 ? 0 : glm.goodnessOfFit().chat() * unseen + unseen * unseen * glm.variance(emptyRow);
        return Optional.of(Estimate.ofAbundance(seen + unseen, Math.sqrt(variance), seen));
    }

    @Override
    public Optional<Estimate> abundance() {
        return abundance;
    }

    @Override
    public OptionalDouble bias() {
        return bias.get();
    }

    private OptionalDouble firstOrderBias() {
        double value = Double.isFinite(logUnseen) ? Math.exp(logUnseen) * glm.relativeBias(emptyRow) : Double.NaN;
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    @Override
    public boolean hasProfile() {
        return abundance.isPresent();
    }

    @Override
    public Profile profile() {
        return hasProfile() ? new Profile(this::refits, glm.observedTotal(0), this) : super.profile();
    }

    private SizeRefits refits() {
        AddedCell cell = glm.withCell(emptyRow, emptyOffset);
        return new SizeRefits() {
            @Override
            public double[] fitted() {
                return glm.finitePart();
            }

            @Override
            public Refit with(double unseen, double[] start) {
                AddedCell.Refit refit = cell.refit(unseen, start);
                double size = glm.observedTotal(0) + unseen;
                return new Refit(
                        refit.kernel() + size - size * Math.log(size),
                        refit.logMean() - Math.log(size),
                        refit.coefficients());
            }
        };
    }

    @Override
    public List<Optional<Estimate>> captureProbabilities() {
        if (model.heterogeneity() != null || !hasProbabilities()) {
            return super.captureProbabilities();
        }
        UnaryOperator<Real[]> toOriginal =
                core.ownCoefficients(model.design().edits()).toOriginal();
        return model.family()
                .probabilities(
                        glm.derive(coefficients -> Arrays.stream(toOriginal.apply(coefficients))
                                .map(Real::logistic)
                                .toArray(Real[]::new)),
                        data().occasions());
    }

    @Override
    double[] forecast() {
        return model.extended() || model.design().edits().isEdited() || status() != Status.OK
                ? new double[0]
                : model.family()
                        .forecast(
                                model, glm.finitePart(), abundance.orElseThrow().estimate());
    }

    @Override
    List<String> remarks() {
        List<String> remarks = new ArrayList<>();
        switch (status()) {
            case FAILED -> {
                return List.of(ClosedWarnings.NO_CONVERGENCE);
            }
            case UNESTIMABLE -> {
                return List.of(unestimableRemark());
            }
            case BOUNDARY -> remarks.add(boundaryRemark());
            case OK -> {}
        }
        List<String> aliased = core.names(glm::isAliased);
        if (!aliased.isEmpty()) {
            remarks.add(ClosedWarnings.aliased(aliased));
        }
        if (Math.abs(bias().orElse(0)) > abundance.orElseThrow().estimate() / 10) {
            remarks.add("The bias of the estimate exceeds a tenth of it: the data are thin for this model.");
        }
        remarks.addAll(model.family().remarks(model));
        heterogeneityRemark().ifPresent(remarks::add);
        return remarks;
    }

    private String unestimableRemark() {
        if (hasNoRecaptures()) {
            return ClosedWarnings.NO_RECAPTURES;
        }
        if (glm.status() == Status.OK) {
            return "No estimate: the model has more terms than these histories can separate, so any unseen count fits equally well. Use a simpler model.";
        }
        return "No estimate: the unseen count is " + (logUnseen > 0 ? "infinite" : "undetermined") + ", because "
                + core.cause() + ". Use a simpler model.";
    }

    private Optional<String> heterogeneityRemark() {
        Heterogeneity heterogeneity = model.heterogeneity();
        int occasions = core.schema().occasions();
        if (isLowerBound() && occasions > 2 && chaoTerms().allMatch(glm::isHeld)) {
            return Optional.of("No heterogeneity shows: every one of Chao's terms is held at 0.");
        }
        int column = core.schema().names().lastIndexOf("tau");
        if (heterogeneity == null || column < 0) {
            return Optional.empty();
        }
        double tau = glm.linearPredictor(Vectors.unit(core.schema().columns(), column));
        double effect = Math.abs(tau
                * heterogeneity.valueAt(Math.min(occasions, data().frequencies().mostCaptures())));
        if (model.has(Heterogeneity.Kind.POISSON)
                && tau >= 0
                && effect < NO_EFFECT
                && heterogeneity.valueAt(occasions) > HUGE) {
            return Optional.of(
                    "With so many occasions the Poisson term is held near 0 by histories that were never seen, so this fit allows no heterogeneity. Prefer Darroch, Gamma or Chao.");
        }
        return tau < 0
                        && Double.isFinite(tau)
                        && !model.has(Heterogeneity.Kind.CUSTOM)
                        && !model.family().hasInteractions()
                ? Optional.of("No heterogeneity shows: its coefficient is negative, which lowers the estimate.")
                : Optional.empty();
    }
}
