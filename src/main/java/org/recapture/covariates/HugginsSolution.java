package org.recapture.covariates;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.recapture.design.Schema;
import org.recapture.likelihood.Judge;
import org.recapture.likelihood.Maximum;
import org.recapture.likelihood.Rescaled;
import org.recapture.rates.Peaks;
import org.recapture.stats.Coefficient;
import org.recapture.stats.Interval;
import org.recapture.stats.Vectors;

/** The fit of a model of behaviour with covariates. It is not log-linear, so its likelihood is climbed directly. */
final class HugginsSolution implements PatternSolution {
    /** The climb reaches a pattern's unseen share of 0 only to about this. */
    private static final double NEARLY_NONE = 1e-7;

    /** On the way to infinity, a unit that stands for more than this is too far out for its slope to show. */
    private static final double AS_GOOD_AS_INFINITE = 1 / NEARLY_NONE;

    private final PatternTable table;
    private final int columns;
    private final HugginsLikelihood likelihood;
    private final Rescaled parameters;
    private final Maximum maximum;

    HugginsSolution(Schema schema, PatternTable table, double chat) {
        this.table = table;
        columns = schema.columns();
        likelihood = new HugginsLikelihood(schema, table);
        parameters = likelihood.inParameters();
        maximum = Peaks.highest(likelihood, List.of()).withChat(chat);
    }

    @Override
    public double kernel() {
        return maximum.value() + table.fitted * (Math.log(table.fitted) - 1);
    }

    @Override
    public int parameters() {
        return 1 + parameters.size();
    }

    @Override
    public boolean isBoundary() {
        return !maximum.isRegular();
    }

    @Override
    public double[] point() {
        return parameters.coefficients(maximum.point());
    }

    @Override
    public DMatrixRMaj covariance() {
        return CommonOps_DDRM.extract(parameters.covariance(maximum.covariance()), 0, columns, 0, columns);
    }

    @Override
    public List<Coefficient> coefficients(List<String> names) {
        Judge judge = new Judge(maximum);
        return IntStream.range(1, columns)
                .mapToObj(column -> table.centring().isDependent(column)
                        ? new Coefficient(names.get(column), Coefficient.State.ALIASED, Optional.empty())
                        : judge.coefficient(names.get(column), weights(column)))
                .toList();
    }

    /** A coefficient as the user wrote it, as weights on the parameters. */
    private double[] weights(int column) {
        return parameters.pull(table.centring().coefficient(column));
    }

    @Override
    public Interval profileInterval(Coefficient coefficient, int column, double level) {
        return Peaks.surface(likelihood, maximum).limits(coefficient, weights(column), Double.NEGATIVE_INFINITY, level);
    }

    @Override
    public ToDoubleBiFunction<Integer, PatternSums> ratios() {
        if (maximum.isRegular()) {
            return (pattern, sums) -> sums.ratio;
        }
        Judge judge = new Judge(maximum);
        return (pattern, sums) -> {
            if (sums.ratio < NEARLY_NONE) {
                return 0;
            }
            double[] gradient = parameters.pull(Vectors.times(sums.ratio, sums.mean));
            return sums.ratio < AS_GOOD_AS_INFINITE && judge.hasLimit(sums.ratio, gradient) ? sums.ratio : Double.NaN;
        };
    }
}
