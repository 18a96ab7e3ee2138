package org.recapture.closed;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.recapture.algebra.Gram;
import org.recapture.data.Histories;
import org.recapture.design.Exclusion;
import org.recapture.design.PatternTable;
import org.recapture.design.Schema;
import org.recapture.likelihood.Maximum;
import org.recapture.likelihood.Range;
import org.recapture.likelihood.Rescaled;
import org.recapture.poisson.PatternColumns;
import org.recapture.poisson.PatternSums;
import org.recapture.stats.Coefficient;
import org.recapture.stats.Interval;
import org.recapture.stats.Real;
import org.recapture.stats.Sum;
import org.recapture.stats.Vectors;

/** Huggins's (1989) model of behaviour with covariates. It is not log-linear, so its likelihood is climbed directly. */
final class BehaviourPatterns implements PatternSolution {
    /** With more patterns than this, a regular maximum from one start is trusted, and a sample of them gives that start. */
    private static final int MANY = 2000;

    /** A logit past this is taken to be running off. */
    private static final double FAR = 12;

    private static final double NEARLY_NONE = 1e-7;

    private final PatternTable table;
    private final int size;
    private final Gram gram;
    private final DMatrixRMaj scaling;

    /** For each pattern, the trials that its first captures move. */
    private final double[][] trials;

    private final Rescaled likelihood;
    private final Maximum maximum;

    BehaviourPatterns(Schema schema, PatternTable table, double chat) {
        this.table = table;
        size = schema.columns();
        trials = new double[table.patterns.size()][];
        double[][] moved = IntStream.rangeClosed(0, schema.occasions())
                .mapToObj(table::movedTrials)
                .toArray(double[][]::new);
        table.forEachRow((row, pattern) -> {
            double[] own = moved[table.cell(row).first()];
            trials[pattern] = trials[pattern] != null
                    ? Vectors.plus(trials[pattern], row.count(), own)
                    : row.count() == 1 ? own : Vectors.times(row.count(), own);
        });
        gram = (size < table.columns.columns
                        ? new PatternTable(
                                new Schema(schema.occasions(), schema.terms(), Exclusion.NONE),
                                table.units.histories(Histories.numberedNames(schema.occasions())))
                        : table)
                .gram(true);
        scaling = gram.scaling(table::isNumeric, Math.sqrt(table.width()));
        scaling.reshape(table.columns.columns, scaling.numCols, true);
        likelihood = everyNth(1);
        List<Range> ranges = Collections.nCopies(likelihood.size(), Range.ANY);
        double[] start = new double[likelihood.size()];
        boolean many = trials.length > MANY;
        Maximum first = Maximum.near(
                likelihood,
                ranges,
                many
                        ? Maximum.near(everyNth(trials.length / (MANY / 4)), ranges, start)
                                .point()
                        : start);
        maximum = (many && first.isRegular()
                        ? first
                        : Maximum.find(
                                likelihood,
                                ranges,
                                List.of(first.point(), start, shifted(schema, 2), shifted(schema, -2))))
                .withChat(chat);
    }

    /** A start with a strong response to the first capture. */
    private double[] shifted(Schema schema, double shift) {
        int column = schema.names().indexOf("d");
        return column < 0
                ? new double[likelihood.size()]
                : Vectors.of(likelihood.size(), p -> scaling.get(column, p) == 1 ? shift : 0);
    }

    /** The likelihood of some of the patterns. */
    private Rescaled everyNth(int step) {
        PatternColumns columns = table.columns;
        double[] totals = new double[columns.columns];
        PatternColumns.Cursor cursor = columns.cursor();
        table.forEachRow((row, pattern) -> {
            if (pattern % step == 0) {
                cursor.at(pattern).addRow(row.count(), table.basisRow(table.cell(row)), totals);
            }
        });
        return new Rescaled(
                coefficients -> {
                    PatternSums sums = table.sums();
                    double[] expected = new double[totals.length];
                    double[] lower = new double[totals.length * totals.length];
                    Sum normaliser = new Sum();
                    for (int s = 0; s < trials.length; s += step) {
                        sums.at(s, coefficients, true);
                        Vectors.addTo(expected, columns.units[s], sums.mean);
                        sums.addCovariance(columns.units[s], lower);
                        normaliser.add(columns.units[s] * sums.logTotal + sums.addTrials(trials[s], expected, lower));
                    }
                    return new Rescaled.Expansion(
                            Vectors.dot(totals, coefficients) - normaliser.value(),
                            Vectors.plus(totals, -1, expected),
                            columns.mirrored(lower));
                },
                Vectors.of(totals.length, j -> j < size ? 0 : 1),
                scaling);
    }

    @Override
    public double kernel() {
        return maximum.value() + table.fitted * (Math.log(table.fitted) - 1);
    }

    @Override
    public int parameters() {
        return 1 + likelihood.size();
    }

    @Override
    public boolean isBoundary() {
        return !maximum.isRegular();
    }

    @Override
    public double[] point() {
        return likelihood.coefficients(maximum.point());
    }

    @Override
    public DMatrixRMaj covariance() {
        return CommonOps_DDRM.extract(likelihood.covariance(maximum.covariance()), 0, size, 0, size);
    }

    @Override
    public List<Coefficient> coefficients(List<String> names) {
        double[] point = point();
        DMatrixRMaj covariance = covariance();
        return IntStream.range(1, size)
                .mapToObj(j -> {
                    if (gram.isDependent(j)) {
                        return new Coefficient(names.get(j), Coefficient.State.ALIASED, Optional.empty());
                    }
                    double[] row = likelihood.row(j);
                    boolean open = !maximum.converged() || maximum.moves(point[j], row);
                    return Coefficient.of(
                            names.get(j),
                            !open
                                    ? point[j]
                                    : Math.abs(point[j]) > FAR * Vectors.norm(row)
                                            ? point[j] * Double.POSITIVE_INFINITY
                                            : Double.NaN,
                            covariance.get(j, j));
                })
                .toList();
    }

    @Override
    public Interval profileInterval(Coefficient coefficient, int column, double level) {
        double[] row = likelihood.row(column);
        return maximum.surface()
                .limits(
                        coefficient,
                        parameters -> Real.dot(row, parameters),
                        Vectors.norm(row),
                        Double.NEGATIVE_INFINITY,
                        level);
    }

    @Override
    public ToDoubleBiFunction<Integer, PatternSums> ratios() {
        boolean regular = maximum.isRegular();
        return (pattern, sums) -> regular
                ? sums.ratio
                : sums.ratio < NEARLY_NONE
                        ? 0
                        : maximum.moves(sums.ratio, likelihood.pull(Vectors.times(sums.ratio, sums.mean)))
                                ? Double.NaN
                                : sums.ratio;
    }
}
