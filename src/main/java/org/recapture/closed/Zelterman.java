package org.recapture.closed;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.recapture.data.Frequencies;
import org.recapture.data.History;
import org.recapture.design.PatternTable;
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
                || schema.offsetTerm().isPresent()) {
            return Optional.empty();
        }
        PatternTable fitted = new PatternTable(schema, counts);
        PatternTable all = new PatternTable(schema, counts, Integer.MAX_VALUE);
        double[] once = all.basisRow(History.of("10"));
        double[] twice = all.basisRow(History.of("11"));
        if (IntStream.range(1, once.length).anyMatch(q -> twice[q] != 2 * once[q])
                || all.gram(true).independentColumns().length
                        > fitted.gram(true).independentColumns().length) {
            return Optional.empty();
        }
        double chat = fit.goodnessOfFit().chat();
        GlmSolution glm = new LogLinearPatterns(schema, fitted, chat).glm;
        ToDoubleFunction<double[]> limits = glm.linearPredictors();
        UnitWeights.Total total = new UnitWeights.Total(schema.columns());
        total.addSeen(counts.captured());
        for (int s = 0; s < all.patterns.size(); s++) {
            double[] row = new double[schema.columns()];
            all.columns.cursor().at(s).addRow(1, once, row);
            double odds = Math.exp(limits.applyAsDouble(row));
            double ratio = 1 / Math.expm1(counts.isUnbounded() ? odds : counts.occasions() * Math.log1p(odds));
            total.addUnseen(
                    all.columns.units[s],
                    ratio,
                    Vectors.times(
                            (1 + ratio) * (counts.isUnbounded() ? odds : counts.occasions() * odds / (1 + odds)), row));
        }
        return total.abundance(glm.covariance(), chat);
    }
}
