package org.recapture.bayes;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Require;
import org.recapture.data.CaptureData;
import org.recapture.selection.HoldOut;

/**
 * A Bayesian model of overlapping lists. Immutable; the results do not depend on the number of threads.
 *
 * <pre>{@code
 * Estimate size = BayesModel.graphs().fit(data).abundance().orElseThrow();
 * LatentPosterior classes = BayesModel.latent().withSeed(7).fit(data);
 * }</pre>
 *
 * @param <P> the kind of posterior
 * @since 0.2.0
 */
public abstract sealed class BayesModel<P extends Posterior> permits GraphModel, LatentModel {
    BayesModel() {}

    /** The exact average over the decomposable log-linear models of 2 to 6 lists (Madigan and York 1997). */
    public static GraphModel graphs() {
        return new GraphModel(1, 10, (done, total) -> {});
    }

    /** Classes of units, in each of which 2 to 20 lists are independent (Manrique-Vallier 2016). */
    public static LatentModel latent() {
        return new LatentModel(settings -> {});
    }

    /** Fits histories. A list with no unit is dropped, with a warning. */
    public final P fit(CaptureData data) {
        Require.nonNull(data, "data");
        return fit(data, 0, 0);
    }

    /** Each fit of an analysis has its own random numbers, by its stratum and the list that it holds out. */
    abstract P fit(CaptureData data, int stratum, int heldOut);

    /** Fits each stratum on its own, and adds them up. The seed is that of the sums. */
    public final StrataPosterior<P> fit(Map<String, ? extends CaptureData> strata, long seed) {
        Require.noNulls(strata, "strata");
        Map<String, P> parts = new LinkedHashMap<>();
        strata.forEach((name, data) -> parts.put(name, fit(data, parts.size(), 0)));
        return new StrataPosterior<>(parts, seed);
    }

    /** Estimates each list's own units from the other lists, with the same options. */
    public final HoldOut holdOut(CaptureData data) {
        Require.nonNull(data, "data");
        return holdOut(data, 0);
    }

    /** The same for the stratum in a given place. */
    @Internal
    public final HoldOut holdOut(CaptureData data, int stratum) {
        return HoldOut.of(data, (rest, list) -> {
            P posterior = fit(rest, stratum, list);
            String status = posterior.status().name().toLowerCase(Locale.ROOT);
            return new HoldOut.Trial(
                    new HoldOut.Outcome(status, posterior.abundance(), posterior::warnings), posterior::restsOnPrior);
        });
    }

    static void require(boolean holds, String message) {
        if (!holds) {
            throw new InvalidInputException(message);
        }
    }
}
