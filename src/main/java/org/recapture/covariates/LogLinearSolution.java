package org.recapture.covariates;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.recapture.columns.PatternColumns;
import org.recapture.design.Schema;
import org.recapture.poisson.GlmSolution;
import org.recapture.poisson.Observations;
import org.recapture.stats.Coefficient;
import org.recapture.stats.Interval;
import org.recapture.stats.Status;
import org.recapture.stats.Vectors;

/** A log-linear model with covariates, fitted by the Poisson engine with its exact rules for sparse tables. */
public final class LogLinearSolution implements PatternSolution {
    /** How far below the others a vanishing cell starts in a profile: low, but with a slope left. */
    private static final double NEAR = 8;

    public final GlmSolution glm;
    final double[] scales;
    private final PatternTable table;
    private final PatternDesign design;
    private final int size;

    public LogLinearSolution(Schema schema, PatternTable table, double chat) {
        this(schema, table, chat, new double[0]);
    }

    /** The start is that of the first columns. */
    private LogLinearSolution(Schema schema, PatternTable table, double chat, double[] start) {
        this.table = table;
        size = schema.columns();
        design = table.design();
        int columns = design.columns();
        double[] totals = new double[columns];
        double[] magnitudes = new double[columns];
        double[] largest = new double[columns];
        double[] own = new double[columns];
        PatternColumns.Cursor cursor = table.columns().cursor();
        table.forEachRow((row, pattern) -> {
            Arrays.fill(own, 0);
            own[0] = 1;
            cursor.at(pattern).addRow(1, table.basisRow(table.cell(row)), own);
            for (int j = 0; j < columns; j++) {
                double value = Math.abs(own[j]);
                totals[j] += row.count() * own[j];
                magnitudes[j] += row.count() * value;
                largest[j] = value > largest[j] ? value : largest[j];
            }
        });
        scales = Arrays.copyOf(largest, size);
        double[] centred = design.totals(totals);
        Observations observed = Observations.ofPatterns(
                        Arrays.copyOf(centred, size),
                        Arrays.copyOf(magnitudes, size),
                        scales,
                        table.units.rows().size(),
                        this::observedRow)
                .withOffsets(columns > size ? centred[size] : 0);
        glm = schema.engine(chat)
                .solve(columns > size ? design.withLastAsOffset() : design, observed, Arrays.copyOf(start, size));
    }

    @Override
    public PatternSolution enlarged(Schema larger, PatternTable largerTable, double chat) {
        // From far along a way to infinity, Newton's steps would not come back.
        return glm.status() == Status.OK && !largerTable.hasBehaviour()
                ? new LogLinearSolution(larger, largerTable, chat, glm.representative())
                : PatternSolution.of(larger, largerTable, chat);
    }

    private double[] observedRow(int row) {
        int pattern = table.patterns.ofRow()[row];
        return pattern < 0
                ? Vectors.unit(size, 0)
                : Arrays.copyOf(
                        design.row(
                                pattern,
                                table.basisRow(table.cell(table.units.rows().get(row)))),
                        size);
    }

    @Override
    public double kernel() {
        return glm.goodnessOfFit().kernel();
    }

    @Override
    public int parameters() {
        return glm.goodnessOfFit().parameters();
    }

    @Override
    public boolean isBoundary() {
        return glm.status() == Status.BOUNDARY;
    }

    @Override
    public double[] point() {
        return withOffset(glm.representative());
    }

    /** Where a refit starts. */
    double[] start() {
        return withOffset(glm.towardsLimit(NEAR));
    }

    private double[] withOffset(double[] coefficients) {
        return Vectors.of(design.columns(), j -> j < size ? coefficients[j] : 1);
    }

    @Override
    public DMatrixRMaj covariance() {
        return glm.covariance();
    }

    @Override
    public List<Coefficient> coefficients(List<String> names) {
        return glm.coefficients(names, 1, table.centring()::coefficient);
    }

    @Override
    public Interval profileInterval(Coefficient coefficient, int column, double level) {
        return glm.profiles().of(coefficient, column, table.centring().coefficient(column), level);
    }

    @Override
    public ToDoubleBiFunction<Integer, PatternSums> ratios() {
        ToDoubleFunction<double[]> limits = glm.linearPredictors();
        double[] empty = new double[table.bases()];
        return (pattern, sums) -> {
            double log = glm.isUnique() ? 0 : limits.applyAsDouble(Arrays.copyOf(design.row(pattern, empty), size));
            return Double.isFinite(log) ? sums.ratio : log < 0 ? 0 : Double.NaN;
        };
    }
}
