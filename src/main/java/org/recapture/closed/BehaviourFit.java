package org.recapture.closed;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.recapture.design.DesignEdits;
import org.recapture.likelihood.SizeRefits;
import org.recapture.stats.Derived;
import org.recapture.stats.Estimate;
import org.recapture.stats.Real;
import org.recapture.stats.Status;
import org.recapture.stats.Vectors;

/**
 * Mb or Mbh. With {@code c = 1 + exp(b2)}, an unmarked unit is missed with probability {@code q = exp(b1) / c} and a
 * marked one is caught with {@code exp(b2) / c}. The abundance sums the geometric series of first captures.
 */
final class BehaviourFit extends LogLinearClosedFit {
    private static final int SIZE = 0;
    private static final int CAPTURE = 1;
    private static final int RECAPTURE = 2;
    private static final int FIRST_CAPTURE = 3;

    /** Under this capture probability the first captures do not fall, to rounding. */
    static final double LEAST_CAPTURE = 1e-7;

    private final boolean ownFirstOccasion;
    private final DesignEdits.OwnCoefficients ownCoefficients;
    private final Derived derived;
    private final Optional<Estimate> abundance;

    BehaviourFit(Specification model, boolean ownFirstOccasion) {
        super(model);
        this.ownFirstOccasion = ownFirstOccasion;
        ownCoefficients = core.ownCoefficients(model.design().edits());
        derived = glm.derive(
                coefficients -> estimates(ownCoefficients.toOriginal().apply(coefficients)));
        double seen = data().captured();
        double size = derived.value(SIZE);
        boolean estimable = size >= seen * (1 - NONE_UNSEEN) && !(derived.value(CAPTURE) < LEAST_CAPTURE);
        double excess = size < seen * (1 + NONE_UNSEEN)
                ? 0
                : Math.max(0, derived.variance(SIZE) - model.design().chat() * size);
        abundance = estimable
                ? Optional.of(
                        Estimate.ofAbundance(size < seen * (1 + NONE_UNSEEN) ? seen : size, Math.sqrt(excess), seen))
                : Optional.empty();
    }

    private Real[] estimates(Real[] coefficients) {
        Real b1 = coefficients[coefficients.length - 2];
        Real b2 = coefficients[coefficients.length - 1];
        Real logMiss = b1.minus(b2.softplus());
        Real logFirst = coefficients[0].plus(b2.softplus().times(data().occasions() - 1));
        Real logSecond = ownFirstOccasion ? logFirst.plus(logMiss).plus(coefficients[1]) : logFirst.plus(logMiss);
        Real capture = logMiss.exp().complement();
        Real size = logFirst.exp().plus(logSecond.exp().over(capture));
        return new Real[] {size, capture, b2.logistic(), logFirst.exp().over(size)};
    }

    @Override
    public Optional<Estimate> abundance() {
        return abundance;
    }

    @Override
    public boolean hasProfile() {
        return abundance.isPresent() && !model.design().edits().isEdited();
    }

    @Override
    public Profile profile() {
        return hasProfile() ? new Profile(() -> this::refit, data().captured(), this) : super.profile();
    }

    /** Given the size, the first captures are binomial. The recaptures add a constant. */
    private SizeRefits.Refit refit(double unseen, double[] start) {
        double[] first = data().summary().firstCaptures();
        int own = ownFirstOccasion ? 1 : 0;
        SizeRefits.Refit early =
                removal(Arrays.copyOf(first, own), unseen + data().captured() - (ownFirstOccasion ? first[0] : 0));
        SizeRefits.Refit later = removal(Arrays.copyOfRange(first, own, first.length), unseen);
        return new SizeRefits.Refit(
                early.logProbabilities() + later.logProbabilities(), early.logUnseen() + later.logUnseen(), start);
    }

    /** Occasions with one capture probability, after which some units are left. */
    private static SizeRefits.Refit removal(double[] first, double left) {
        double caught = Vectors.sum(first);
        double missed = first.length * left + Vectors.dot(first, Vectors.of(first.length, j -> j));
        if (caught == 0) {
            return new SizeRefits.Refit(0, 0, new double[0]);
        }
        double logMiss = -Math.log1p(caught / missed);
        return new SizeRefits.Refit(
                missed * logMiss - caught * Math.log1p(missed / caught), first.length * logMiss, new double[0]);
    }

    @Override
    public List<Optional<Estimate>> captureProbabilities() {
        return abundance.isEmpty()
                ? List.of()
                : IntStream.range(0, data().occasions())
                        .mapToObj(j -> derived.probability(j == 0 ? FIRST_CAPTURE : CAPTURE))
                        .toList();
    }

    @Override
    public List<Optional<Estimate>> recaptureProbabilities() {
        return IntStream.range(0, data().occasions())
                .mapToObj(j -> j == 0 ? Optional.<Estimate>empty() : derived.probability(RECAPTURE))
                .toList();
    }

    @Override
    public OptionalDouble rcaptureStderr() {
        if (!ownFirstOccasion
                || model.design().edits().isEdited()
                || model.design().chat() != 1
                || status() != Status.OK) {
            return OptionalDouble.empty();
        }
        double size = derived.value(SIZE);
        double[] gradient = estimates(Real.variables(glm.finitePart()))[SIZE].gradient(4);
        // Rcapture differentiates c^(t-1) only in the share of N that is caught on the first occasion.
        gradient[3] -= (data().occasions() - 1) * derived.value(RECAPTURE) * size * (1 - derived.value(FIRST_CAPTURE));
        return OptionalDouble.of(Math.sqrt(Math.max(0, glm.variance(gradient) - size)));
    }

    @Override
    double[] forecast() {
        return !ownFirstOccasion
                ? Forecast.constant(derived.value(CAPTURE), derived.value(SIZE), data().occasions())
                : new double[0];
    }

    @Override
    List<String> remarks() {
        Optional<String> obstacle =
                ownCoefficients.obstacle("the estimates of " + model.family().name(List.of()));
        if (obstacle.isPresent() && status() != Status.FAILED) {
            return List.of(obstacle.get());
        }
        return switch (status()) {
            case FAILED -> List.of(ClosedWarnings.NO_CONVERGENCE);
            case UNESTIMABLE ->
                List.of(
                        ownFirstOccasion && data().occasions() < 3
                                ? "No estimate: Mbh needs at least 3 occasions. Use Mb."
                                : "No estimate: the numbers of new units show no overall fall"
                                        + (ownFirstOccasion ? " from the second occasion on" : "")
                                        + ", and this model reads the size from that fall.");
            case BOUNDARY ->
                List.of(
                        hasNoRecaptures()
                                ? "No unit was caught twice, so this is a removal estimate: it rests only on the fall in new units."
                                : boundaryRemark());
            case OK -> List.of();
        };
    }
}
