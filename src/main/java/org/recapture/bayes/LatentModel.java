package org.recapture.bayes;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.Well19937c;
import org.recapture.Message;
import org.recapture.Require;
import org.recapture.Steps;
import org.recapture.Words;
import org.recapture.data.CaptureData;
import org.recapture.selection.Monitor;
import org.recapture.selection.Progress;

/**
 * Latent classes, sampled by Hamiltonian Monte Carlo. Four chains double their draws until the diagnostics are met.
 *
 * <p>The model is not identified: a class that the lists hardly reach is limited only by the prior.
 *
 * @since 0.2.0
 */
public final class LatentModel extends BayesModel<LatentPosterior> {
    static final int CHAINS = 4;

    private static final int MOST_LISTS = 20;
    private static final int FIRST_DRAWS = 1000;
    private static final int MOST_DRAWS = 256_000;

    /** The options of one run: the defaults, with the model's choices applied in order. */
    static final class Settings {
        int classes = 10;
        double effectiveSamples = 2000;
        int maxDraws = 64_000;
        long seed = 1;
        int threads = Runtime.getRuntime().availableProcessors();
        Progress progress = (done, total) -> {};
        BooleanSupplier cancelled = () -> false;
    }

    private final Consumer<Settings> choices;

    LatentModel(Consumer<Settings> choices) {
        this.choices = choices;
    }

    private LatentModel with(Consumer<Settings> choice) {
        return new LatentModel(choices.andThen(choice));
    }

    private Settings settings() {
        Settings settings = new Settings();
        choices.accept(settings);
        return settings;
    }

    /** The most classes, 10 by default. The prior leaves those that are not needed nearly empty. */
    public LatentModel withClasses(int classes) {
        require(classes >= 1 && classes <= 50, "The number of classes is " + classes + ". Choose from 1 to 50.");
        return with(settings -> settings.classes = classes);
    }

    /** The effective size that both the bulk and the tails must reach, 2000 by default. */
    public LatentModel withEffectiveSamples(int samples) {
        require(samples >= 1, "The effective samples are " + samples + ". Give at least 1; 2000 is usual.");
        return with(settings -> settings.effectiveSamples = samples);
    }

    /** The draws of each chain after which the run stops whatever its diagnostics, 64,000 by default. */
    public LatentModel withMaxDraws(int draws) {
        require(
                draws >= 100 && draws <= MOST_DRAWS,
                "The most draws of a chain are " + draws + ". Choose from 100 to " + MOST_DRAWS + ".");
        return with(settings -> settings.maxDraws = draws);
    }

    /** The default is 1. */
    public LatentModel withSeed(long seed) {
        return with(settings -> settings.seed = seed);
    }

    /** The default is one thread for each core. */
    public LatentModel withThreads(int threads) {
        Steps.checkThreads(threads);
        return with(settings -> settings.threads = threads);
    }

    /** The total is the most iterations that the chains may take. */
    public LatentModel withProgress(Progress progress) {
        Require.nonNull(progress, "progress");
        Progress guarded = inTurn(progress);
        return with(settings -> settings.progress = guarded);
    }

    /** The run asks this hook as it goes, and ends with a {@link CancellationException} once it says true. */
    public LatentModel withCancellation(BooleanSupplier cancelled) {
        Require.nonNull(cancelled, "cancelled");
        return with(settings -> settings.cancelled = cancelled);
    }

    /** Each fit has threads of its own for its chains. */
    @Override
    int threads() {
        return (settings().threads + CHAINS - 1) / CHAINS;
    }

    @Override
    LatentPosterior fit(CaptureData data, int stratum, int heldOut) {
        Settings settings = settings();
        ListedUnits lists = ListedUnits.of(data, MOST_LISTS, Message.EMPTY);
        if (!lists.hasOverlap()) {
            return new LatentPosterior(lists, settings.classes, new double[0][], Optional.empty(), false);
        }
        Monitor monitor = new Monitor(
                "Draws",
                settings.progress,
                settings.cancelled,
                (long) CHAINS * (LatentChain.WARM_UP + settings.maxDraws));
        List<LatentChain> chains = IntStream.range(0, CHAINS)
                .mapToObj(chain -> new LatentChain(
                        new LatentDensity(lists, settings.classes),
                        new Well19937c(new SplittableRandom(new SplittableRandom(settings.seed).nextLong()
                                        + (stratum * 1000L + heldOut) * CHAINS
                                        + chain)
                                .ints(8)
                                .toArray()),
                        monitor))
                .toList();
        return monitor.inPool(settings.threads, () -> {
            for (int draws = Math.min(FIRST_DRAWS, settings.maxDraws);
                    ;
                    draws = Math.min(2 * draws, settings.maxDraws)) {
                int wanted = draws;
                double[][] sizes = chains.parallelStream()
                        .map(chain -> chain.drawUpTo(wanted))
                        .toArray(double[][]::new);
                Diagnostics diagnostics = Convergence.of(sizes);
                boolean met = diagnostics.rHat() <= Convergence.MOST_R_HAT
                        && Math.min(diagnostics.bulkSize(), diagnostics.tailSize()) >= settings.effectiveSamples;
                if (met || draws == settings.maxDraws) {
                    return new LatentPosterior(lists, settings.classes, sizes, Optional.of(diagnostics), met);
                }
            }
        });
    }

    /** The most classes, the rule for ending the sampling and the seed, in words. */
    @Override
    public String toString() {
        Settings settings = settings();
        return "At most " + settings.classes + " latent classes, sampled to an effective size of "
                + Words.number(settings.effectiveSamples) + " or " + settings.maxDraws
                + " draws a chain, from the seed " + settings.seed;
    }
}
