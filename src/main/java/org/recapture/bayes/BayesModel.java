package org.recapture.bayes;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Require;
import org.recapture.Steps;
import org.recapture.data.CaptureData;
import org.recapture.data.CrossedStrata;
import org.recapture.selection.HoldOut;
import org.recapture.selection.Progress;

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
        return new GraphModel(1, 10, (done, total) -> {}, Runtime.getRuntime().availableProcessors());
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

    /** The most fits that run at once. */
    abstract int threads();

    /** Fits each stratum that has a unit on its own, side by side, and adds them up. The seed is that of the sums. */
    public final StrataPosterior<P> fit(Map<String, ? extends CaptureData> strata, long seed) {
        Require.noNulls(strata, "strata");
        CrossedStrata crossed = CrossedStrata.of(strata);
        return new StrataPosterior<>(crossed, forEach(crossed, "Strata", (data, place) -> fit(data, place, 0)), seed);
    }

    /** The check of each stratum that has a unit. */
    @Internal
    public final Map<String, HoldOut> holdOutEach(CrossedStrata strata) {
        return forEach(strata, "Lists held out", this::holdOut);
    }

    private <T> Map<String, T> forEach(CrossedStrata strata, String stage, BiFunction<CaptureData, Integer, T> work) {
        List<Map.Entry<String, CaptureData>> parts =
                List.copyOf(strata.occupied().entrySet());
        List<Integer> places = IntStream.range(0, parts.size()).boxed().toList();
        List<T> results = Steps.onThreads(
                threads(), stage, places, place -> work.apply(parts.get(place).getValue(), place));
        Map<String, T> named = new LinkedHashMap<>();
        places.forEach(place -> named.put(parts.get(place).getKey(), results.get(place)));
        return named;
    }

    /** Estimates each list's own units from the other lists, with the same options. */
    public final HoldOut holdOut(CaptureData data) {
        Require.nonNull(data, "data");
        return holdOut(data, 0);
    }

    /** The same for the stratum in a given place. */
    private HoldOut holdOut(CaptureData data, int stratum) {
        return HoldOut.of(data, (rest, list) -> {
            P posterior = fit(rest, stratum, list);
            String status = posterior.status().name().toLowerCase(Locale.ROOT);
            return new HoldOut.Trial(
                    new HoldOut.Outcome(status, posterior.abundance(), posterior::warnings), posterior::restsOnPrior);
        });
    }

    /** A hook that strata on several threads call one at a time. */
    static Progress inTurn(Progress progress) {
        Object turn = new Object();
        return (done, total) -> {
            synchronized (turn) {
                progress.update(done, total);
            }
        };
    }

    static void require(boolean holds, String message) {
        if (!holds) {
            throw new InvalidInputException(message);
        }
    }
}
