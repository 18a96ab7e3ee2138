package org.recapture.stats;

import java.util.List;
import org.recapture.Internal;
import org.recapture.Require;

/**
 * One cell's observed and fitted counts.
 *
 * @param cell the history, the number of captures for counts-only data, the release and next capture in an m-array, or the row's number in a plain regression
 * @param captures the number of captures in the cell; 0 in an m-array or a plain regression
 * @param observed its count
 * @param fitted its mean under the model
 */
public record Residual(String cell, int captures, double observed, double fitted) {
    /** Refuses a null component. */
    public Residual {
        Require.nonNull(cell, "cell");
    }

    /** {@code (observed - fitted) / sqrt(fitted)}, and 0 for a cell whose mean vanishes. */
    public double pearson() {
        return observed == fitted ? 0 : (observed - fitted) / Math.sqrt(fitted);
    }

    /** The signed square root of the cell's part of the deviance. */
    public double deviance() {
        double part = (observed == 0 ? 0 : observed * Math.log(observed / fitted)) - (observed - fitted);
        return Math.signum(observed - fitted) * Math.sqrt(2 * Math.max(0, part));
    }

    /** Pearson's statistic over all cells, from those observed; NaN with none. The fitted counts must add up to the observed ones. */
    @Internal
    public static double pearsonStatistic(List<Residual> residuals) {
        return residuals.isEmpty()
                ? Double.NaN
                : residuals.stream()
                        .filter(cell -> cell.observed > 0)
                        .mapToDouble(cell -> cell.observed * (cell.observed / cell.fitted - 1))
                        .sum();
    }
}
