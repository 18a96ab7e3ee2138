package org.recapture.selection;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.recapture.data.CaptureData;
import org.recapture.open.Effect;
import org.recapture.open.PopanFit;
import org.recapture.open.PopanMaxima;
import org.recapture.open.PopanModel;
import org.recapture.stats.ChiSquareTest;

/** Ranks the combinations of effects in the superpopulation model by AIC. An effect that is not fixed takes every form that the data allow. Immutable. */
public final class PopanSearch {
    private final @Nullable Effect survival;
    private final @Nullable Effect capture;
    private final @Nullable Effect entry;

    private PopanSearch(@Nullable Effect survival, @Nullable Effect capture, @Nullable Effect entry) {
        this.survival = survival;
        this.capture = capture;
        this.entry = entry;
    }

    public static PopanSearch all() {
        return new PopanSearch(null, null, null);
    }

    public PopanSearch withSurvival(Effect effect) {
        return new PopanSearch(effect, capture, entry);
    }

    public PopanSearch withCapture(Effect effect) {
        return new PopanSearch(survival, effect, entry);
    }

    public PopanSearch withEntry(Effect effect) {
        return new PopanSearch(survival, capture, effect);
    }

    public Ranking<PopanFit> run(CaptureData data) {
        return run(Map.of("all", data));
    }

    /** Fits the named groups jointly. */
    public Ranking<PopanFit> run(Map<String, ? extends CaptureData> groups) {
        List<Effect> forms = groups.size() > 1 ? List.of(Effect.values()) : List.of(Effect.CONSTANT, Effect.TIME);
        List<PopanModel> models = new ArrayList<>();
        for (Effect phi : survival == null ? forms : List.of(survival)) {
            for (Effect p : capture == null ? forms : List.of(capture)) {
                for (Effect b : entry == null ? forms : List.of(entry)) {
                    models.add(new PopanModel(phi, p, b));
                }
            }
        }
        return Ranking.of(new PopanMaxima(groups).fit(models), Criterion.AIC);
    }

    /**
     * Tests whether the groups enter in the same pattern: the model with one set of entry shares against the one with a
     * set for each group, both with this model's survival and capture. It is empty unless both fits are estimable.
     */
    public static Optional<ChiSquareTest> sameEntryTest(PopanModel model, Map<String, ? extends CaptureData> groups) {
        List<PopanFit> fits =
                new PopanMaxima(groups).fit(List.of(model.withGroupEntry(false), model.withGroupEntry(true)));
        PopanFit shared = fits.get(0);
        PopanFit separate = fits.get(1);
        boolean usable = shared.status().isEstimable() && separate.status().isEstimable();
        return usable ? Optional.of(LikelihoodRatio.test(shared, separate)) : Optional.empty();
    }
}
