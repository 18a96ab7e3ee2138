package org.recapture.closed;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.recapture.columns.PatternColumns;
import org.recapture.covariates.HorvitzThompson;
import org.recapture.covariates.LogLinearSolution;
import org.recapture.covariates.PatternTable;
import org.recapture.data.Frequencies;
import org.recapture.data.History;
import org.recapture.design.Schema;
import org.recapture.poisson.GlmSolution;
import org.recapture.stats.Estimate;
import org.recapture.stats.Vectors;

/** Zelterman's estimate (Boehning and van der Heijden 2009): the rate from the units caught once and twice, applied to all. */
final class Zelterman {
    private Zelterman() {}

    /** Empty unless the model is M0, with or without covariates, fitted to the first two counts. */
    static Optional<Estimate> of(ClosedFit fit) {
        Schema schema = fit.model.schema();
        if (!(fit.data() instanceof Frequencies counts)
                || schema.occasions() != 2
                || fit.model.heterogeneity() != null
                || !fit.status().isEstimable()
                || fit.isBiasCorrected()
                || fit instanceof GapFit
                || schema.offsetTerm().isPresent()) {
            return Optional.empty();
        }
        PatternTable fitted = new PatternTable(schema, counts);
        PatternTable all = new PatternTable(schema, counts, Integer.MAX_VALUE);
        double[] once = all.basisRow(History.of("10"));
        double[] twice = all.basisRow(History.of("11"));
        if (IntStream.range(1, once.length).anyMatch(q -> twice[q] != 2 * once[q])
                || all.dependence().independentColumns().length
                        > fitted.dependence().independentColumns().length) {
            return Optional.empty();
        }
        double chat = fit.goodnessOfFit().chat();
        GlmSolution glm = new LogLinearSolution(schema, fitted, chat).glm;
        ToDoubleFunction<double[]> limits = glm.linearPredictors();
        HorvitzThompson.Total total = new HorvitzThompson.Total(schema.columns());
        total.addSeen(counts.captured());
        PatternColumns.Cursor cursor = all.centredColumns(fitted.centring()).cursor();
        for (int pattern = 0; pattern < all.patterns.size(); pattern++) {
            double[] row = new double[schema.columns()];
            cursor.at(pattern).addRow(1, once, row);
            double odds = Math.exp(limits.applyAsDouble(row));
            // Minus the log of the chance of never being caught, and its derivative in the log odds.
            double hazard = counts.isUnbounded() ? odds : counts.occasions() * Math.log1p(odds);
            double slope = counts.isUnbounded() ? odds : counts.occasions() * odds / (1 + odds);
            double ratio = 1 / Math.expm1(hazard);
            total.addUnseen(all.counts[pattern], ratio, Vectors.times((1 + ratio) * slope, row));
        }
        return total.abundance(glm.covariance(), chat);
    }
}
