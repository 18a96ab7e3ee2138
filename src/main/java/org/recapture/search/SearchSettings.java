package org.recapture.search;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.recapture.design.Heterogeneity;
import org.recapture.stats.GoodnessOfFit;

/** The options of one run. They start as the defaults, and do not change once a plan has them. */
public final class SearchSettings {
    /** How the models are visited. */
    public enum Method {
        EXHAUSTIVE,
        PRUNED,
        /** Pruned where the exhaustive search would be refused. */
        AUTOMATIC,
        STEPWISE
    }

    public Method method = Method.EXHAUSTIVE;

    /** The information criterion up to a constant; NaN for a fit that has none. */
    public ToDoubleFunction<GoodnessOfFit> criterion = GoodnessOfFit::relativeBic;

    public double window = 10;

    /** The most fits of a pruned search; 0 for the default. */
    public long maxFits;

    /** The most lists in a term; 0 for the default. */
    public int maxOrder;

    public List<String> covariates = List.of();
    public List<String> subgroups = List.of();
    public String forced = "";
    public @Nullable Heterogeneity heterogeneity;
    public double chat = 1;
    public int top = 10;
    public double threshold = 0.02;
    public int threads = Runtime.getRuntime().availableProcessors();

    public boolean isStepwise() {
        return method == Method.STEPWISE;
    }

    public boolean hasCovariates() {
        return !covariates.isEmpty();
    }

    boolean hasChaoTerms() {
        return heterogeneity != null && heterogeneity.kind() == Heterogeneity.Kind.CHAO;
    }
}
