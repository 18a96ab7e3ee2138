package org.recapture.closed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.recapture.Lazy;
import org.recapture.Words;
import org.recapture.data.Frequencies;
import org.recapture.data.History;
import org.recapture.design.Heterogeneity;
import org.recapture.design.LogLinearFit;
import org.recapture.design.Schema;
import org.recapture.glm.GlmFit;
import org.recapture.stats.Derived;
import org.recapture.stats.Estimate;
import org.recapture.stats.Real;
import org.recapture.stats.Status;
import org.recapture.stats.Vectors;

/** A log-linear fit whose unseen count is the fitted count of the empty history: {@code N = n + exp(g)}. */
final class InterceptFit extends LogLinearClosedFit {
    private final double[] emptyRow;
    private final double logUnseen;
    private final Optional<Estimate> abundance;
    private final boolean collapsed;

    private final Supplier<OptionalDouble> bias = new Lazy<>(this::firstOrderBias);

    InterceptFit(ClosedModel model, LogLinearFit core) {
        super(model, core);
        emptyRow = core.schema().row(History.empty(core.schema().occasions()));
        logUnseen = glm.linearPredictor(emptyRow);
        abundance = abundance(data().captured(), glm, emptyRow, logUnseen);
        collapsed = logUnseen == Double.NEGATIVE_INFINITY && leavesUnseenWithoutHeterogeneity();
    }

    private boolean leavesUnseenWithoutHeterogeneity() {
        Schema plain = core.schema().withoutHeterogeneity();
        return plain.columns() < core.schema().columns()
                && LogLinearFit.of(plain, data(), plain.start(data())).fitted(History.empty(plain.occasions())) != 0;
    }

    @Override
    public boolean isCollapsed() {
        return collapsed;
    }

    static Optional<Estimate> abundance(double seen, GlmFit glm, double[] emptyRow, double logUnseen) {
        double unseen = Math.exp(logUnseen);
        if (!Double.isFinite(unseen)) {
            return Optional.empty();
        }
        double variance = unseen == 0 ? 0 : unseen + unseen * unseen * glm.variance(emptyRow);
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
        return hasProfile() ? new Profile(glm, emptyRow, data().captured(), abundance.orElseThrow()) : super.profile();
    }

    @Override
    public List<Optional<Estimate>> captureProbabilities() {
        if (!model.isNamed() || abundance.isEmpty() || (data() instanceof Frequencies counts && counts.isUnbounded())) {
            return List.of();
        }
        int occasions = data().occasions();
        if (model.heterogeneity == null) {
            Derived probabilities = glm.derive(coefficients ->
                    Arrays.stream(coefficients).map(Real::logistic).toArray(Real[]::new));
            return model.base == Base.M0
                    ? Collections.nCopies(occasions, probabilities.probability(1))
                    : IntStream.rangeClosed(1, occasions)
                            .mapToObj(probabilities::probability)
                            .toList();
        }
        double size = abundance.get().estimate();
        if (model.base == Base.M0) {
            return Collections.nCopies(
                    occasions, Optional.of(Estimate.of(data().frequencies().sum(k -> k) / (occasions * size))));
        }
        return FirstCaptureFit.probabilities(fittedFirstCaptures(), size);
    }

    @Override
    double[] forecast() {
        if (!model.isNamed() || model.base != Base.M0 || status() != Status.OK) {
            return new double[0];
        }
        double[] coefficients = glm.finitePart();
        return Forecast.of(
                model.heterogeneity, coefficients, abundance.orElseThrow().estimate(), data().occasions());
    }

    @Override
    List<String> remarks() {
        List<String> remarks = new ArrayList<>();
        switch (status()) {
            case FAILED -> {
                return List.of(NO_CONVERGENCE);
            }
            case UNESTIMABLE -> {
                return List.of(unestimableRemark());
            }
            case BOUNDARY -> remarks.add(boundaryRemark());
            case OK -> {}
        }
        List<String> aliased = core.names(glm::isAliased);
        if (!aliased.isEmpty()) {
            remarks.add("Left out, because they depend on earlier columns: " + Words.list(aliased) + ".");
        }
        if (Math.abs(bias().orElse(0)) > abundance.orElseThrow().estimate() / 10) {
            remarks.add("The bias of the estimate exceeds a tenth of it: the data are thin for this model.");
        }
        if (model.base.family == Base.Family.INTERACTIONS
                && model.added.isEmpty()
                && !core.schema().occasionsWithoutMainEffect().isEmpty()) {
            remarks.add("The model has no main effect for "
                    + Words.list(core.schema().occasionsWithoutMainEffect().stream()
                            .map(j -> data().occasionNames().get(j - 1))
                            .toList())
                    + ", which fixes the odds of capture there at 1. Add them unless you mean that.");
        }
        if (model.base.family == Base.Family.CUSTOM
                && !LogLinearFit.spans(core.schema(), List.of(core.schema().captureCount(data())), data())) {
            remarks.add(
                    "The design does not contain M0: no sum of its columns is the number of captures, k. The estimate then rests on an arbitrary level of capture. Add a column k unless you mean that.");
        }
        heterogeneityRemark().ifPresent(remarks::add);
        return remarks;
    }

    private String unestimableRemark() {
        if (hasNoRecaptures()) {
            return NO_RECAPTURES;
        }
        if (glm.status() == Status.OK) {
            return "No estimate: the model has more terms than these histories can separate, so any unseen count fits equally well. Use a simpler model.";
        }
        return "No estimate: the unseen count is " + (logUnseen > 0 ? "infinite" : "undetermined") + ", because "
                + core.cause() + ". Use a simpler model.";
    }

    private Optional<String> heterogeneityRemark() {
        if (model.heterogeneity == null) {
            return Optional.empty();
        }
        int occasions = core.schema().occasions();
        int end = core.schema().columns() - model.added.size();
        if (isLowerBound()) {
            boolean allHeld =
                    occasions > 2 && IntStream.range(end - (occasions - 2), end).allMatch(glm::isHeld);
            return allHeld
                    ? Optional.of("No heterogeneity shows: every one of Chao's terms is held at 0.")
                    : Optional.empty();
        }
        double tau = glm.linearPredictor(Vectors.unit(core.schema().columns(), end - 1));
        if (!Double.isFinite(tau)) {
            return Optional.empty();
        }
        double effect = Math.abs(tau
                * model.heterogeneity.valueAt(
                        Math.min(occasions, data().frequencies().mostCaptures())));
        if (model.has(Heterogeneity.Kind.POISSON)
                && tau >= 0
                && effect < 0.01
                && model.heterogeneity.valueAt(occasions) > 1e6) {
            return Optional.of(
                    "With so many occasions the Poisson term is held near 0 by histories that were never seen, so this fit allows no heterogeneity. Prefer Darroch, Gamma or Chao.");
        }
        boolean negative =
                tau < 0 && !model.has(Heterogeneity.Kind.CUSTOM) && model.base.family != Base.Family.INTERACTIONS;
        return negative
                ? Optional.of("No heterogeneity shows: its coefficient is negative, which lowers the estimate.")
                : Optional.empty();
    }
}
