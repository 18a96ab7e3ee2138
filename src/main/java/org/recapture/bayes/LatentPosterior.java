package org.recapture.bayes;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Warnings;
import org.recapture.Words;

/**
 * The posterior of the size under latent classes, as draws.
 *
 * @since 0.2.0
 */
public final class LatentPosterior extends Posterior {
    private final int classes;
    private final double[][] chains;
    private final double[] sorted;
    private final Optional<Diagnostics> diagnostics;
    private final boolean converged;

    LatentPosterior(
            ListedUnits lists, int classes, double[][] chains, Optional<Diagnostics> diagnostics, boolean converged) {
        super(lists);
        this.classes = classes;
        this.chains = chains;
        this.diagnostics = diagnostics;
        this.converged = converged;
        sorted = Arrays.stream(chains).flatMapToDouble(Arrays::stream).sorted().toArray();
    }

    /** The most classes that the model allowed, of which some may be nearly empty. */
    public int classes() {
        return classes;
    }

    /** Empty if no unit is on two lists, so that nothing was drawn. */
    public Optional<Diagnostics> diagnostics() {
        return diagnostics;
    }

    /** Each chain's draws of the size, in order. */
    public double[][] draws() {
        return Arrays.stream(chains).map(double[]::clone).toArray(double[][]::new);
    }

    @Override
    public State status() {
        return diagnostics.isEmpty() ? State.UNESTIMABLE : converged ? State.OK : State.UNCONVERGED;
    }

    @Override
    public double quantile(double share) {
        return ofSorted(sorted, share);
    }

    @Override
    public double probabilityAtMost(double size) {
        return (double) Arrays.stream(sorted).filter(draw -> draw <= size).count() / sorted.length;
    }

    @Override
    List<String> doubts(double level) {
        if (converged || diagnostics.isEmpty()) {
            return Warnings.NONE;
        }
        Diagnostics found = diagnostics.get();
        return Warnings.of(Message.of(
                "The chains did not converge in " + found.draws()
                        + " draws each, so these figures may be wrong: R-hat is " + Words.fixed(found.rHat(), 3)
                        + ", the effective sizes are " + Words.fixed(found.bulkSize(), 0) + " and "
                        + Words.fixed(found.tailSize(), 0) + ", and the chains' medians are "
                        + Words.list(
                                found.chainMedians().stream().map(Words::number).toList()) + ". Raise ",
                Setting.MAX_DRAWS,
                "."));
    }
}
