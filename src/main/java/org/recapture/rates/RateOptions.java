package org.recapture.rates;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.recapture.Require;
import org.recapture.data.OccasionCovariates;
import org.recapture.stats.GoodnessOfFit;

/**
 * What every model of rates has beside its formulas.
 *
 * @param groupColumns the names of the columns that made the groups
 * @param matrices by the name of their rate
 */
public record RateOptions(
        OccasionCovariates byOccasion, List<String> groupColumns, Map<String, RateMatrix> matrices, double chat) {
    public static final RateOptions DEFAULTS = new RateOptions(OccasionCovariates.none(), List.of(), Map.of(), 1);

    public RateOptions withOccasionCovariates(OccasionCovariates values) {
        return new RateOptions(Require.nonNull(values, "values"), groupColumns, matrices, chat);
    }

    public RateOptions withGroupColumns(String... names) {
        return new RateOptions(byOccasion, List.of(Require.noNulls(names, "names")), matrices, chat);
    }

    public RateOptions withMatrix(RateMatrix matrix) {
        Map<String, RateMatrix> more = new HashMap<>(matrices);
        more.put(matrix.rate(), matrix);
        return new RateOptions(byOccasion, groupColumns, Map.copyOf(more), chat);
    }

    public RateOptions withChat(double overdispersion) {
        return new RateOptions(byOccasion, groupColumns, matrices, GoodnessOfFit.checkChat(overdispersion));
    }
}
