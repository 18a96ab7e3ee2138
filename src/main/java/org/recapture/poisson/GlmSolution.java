package org.recapture.poisson;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.recapture.algebra.Cholesky;
import org.recapture.algebra.NoConvergence;
import org.recapture.algebra.Subspace;
import org.recapture.stats.Coefficient;
import org.recapture.stats.Derived;
import org.recapture.stats.GoodnessOfFit;
import org.recapture.stats.Real;
import org.recapture.stats.Status;
import org.recapture.stats.Vectors;

/** What the engine finds for any design: the maximum, or its limit at infinity. Column 0 is the intercept. docs/engine.md explains its words. */
public final class GlmSolution {
    /** Separates a score that presses a coefficient onto its bound from rounding, as a share of the column's total. */
    private static final double PRESSING = 1e-6;

    /** The step of a numerical derivative, in standard errors. */
    private static final double DIFFERENCE = 1e-3;

    /** Separates a mean whose limit is 0 from a small one. */
    private static final double VANISHED = 1e-15;

    private final Design design;
    private final Observations observed;
    private final boolean[] bounded;
    private final Face face;

    /** Coefficients that fit the cells that do not vanish. */
    private final double[] finite;

    /** The log-likelihood without its constants. */
    private final double kernel;

    private final double chat;

    /** The bounded coefficients that end at 0. */
    private final boolean[] held;

    /** The columns that depend on earlier ones. */
    private final boolean[] aliased;

    private final int parameters;
    private final int rank;
    private final BigInteger cells;
    private final DMatrixRMaj covariance;

    /** The directions along which the maximum is not unique. */
    private final Subspace flat;

    GlmSolution(
            Design design, Observations observed, boolean[] bounded, Face face, Newton.Solution solution, double chat) {
        this.chat = chat;
        this.design = design;
        this.observed = observed;
        this.bounded = bounded;
        this.face = face;
        finite = solution.coefficients().clone();
        kernel = solution.kernel();
        cells = design.cells();
        int columns = finite.length;
        boolean[] pressed = new boolean[columns];
        for (int j = 0; j < columns; j++) {
            pressed[j] = face.bounded()[j]
                    && finite[j] < Newton.AT_BOUND
                    && solution.score()[j] < -PRESSING * observed.magnitudes[j];
        }
        flat = face.unmoved().holding(pressed);
        held = new boolean[columns];
        int heldCount = 0;
        for (int j = 0; j < columns; j++) {
            held[j] = face.bounded()[j] && finite[j] < Newton.AT_BOUND && !flat.movesColumn(j);
            if (held[j]) {
                finite[j] = 0;
            }
            held[j] |= face.lifts(j) && face.cone().isUnused(j, observed);
            heldCount += held[j] ? 1 : 0;
        }
        Subspace redundant = face.cone().nullSpace(design, face.unmoved());
        aliased = redundant.holding(face.bounded()).holding(held).dependentColumns();
        parameters = columns - heldCount - redundant.holding(held).dimension();
        rank = columns - redundant.dimension();
        covariance = Double.isNaN(kernel) ? new DMatrixRMaj(columns, columns) : invert(solution.information());
        CommonOps_DDRM.scale(chat, covariance);
    }

    static GlmSolution failed(Design design, Observations observed, boolean[] bounded, double chat) {
        double[] unknown = Vectors.of(design.columns(), j -> Double.NaN);
        return new GlmSolution(
                design,
                observed,
                bounded,
                Face.whole(design, bounded),
                new Newton.Solution(unknown, Double.NaN, unknown, Moments.NOT_COMPUTED, unknown),
                chat);
    }

    private DMatrixRMaj invert(DMatrixRMaj information) {
        boolean[] left = flat.dependentColumns();
        for (int j = 0; j < left.length; j++) {
            left[j] |= held[j];
        }
        Cholesky factor = Cholesky.of(information, Cholesky.columnsExcept(left), 0);
        if (factor == null) {
            throw new NoConvergence();
        }
        return factor.inverse(left.length);
    }

    /** {@code BOUNDARY} if some cells' means vanish, {@code FAILED} without convergence, else {@code OK}. */
    public Status status() {
        return Double.isNaN(kernel) ? Status.FAILED : face.vanishes() ? Status.BOUNDARY : Status.OK;
    }

    public GoodnessOfFit goodnessOfFit() {
        return goodnessOfFit(observed.totals[0]);
    }

    public GoodnessOfFit goodnessOfFit(double units) {
        return new GoodnessOfFit(kernel + observed.offsetTotal, observed.constants, parameters, cells, units, chat);
    }

    /** The coefficients from one column on. Aliased columns count as left out. */
    public List<Coefficient> coefficients(List<String> names, int from) {
        return coefficients(names, from, column -> Vectors.unit(finite.length, column));
    }

    /** The same where each is its row times the fitted coefficients. */
    public List<Coefficient> coefficients(List<String> names, int from, IntFunction<double[]> row) {
        Subspace loose = flat.holding(aliased);
        Subspace escapes = face.open().holding(aliased);
        return IntStream.range(from, finite.length)
                .mapToObj(j -> coefficient(names.get(j), j, row.apply(j), loose, escapes))
                .toList();
    }

    /** A column's coefficient, where that is {@code row'coefficients}. */
    public Coefficient coefficient(String name, int column, double[] row) {
        return coefficient(name, column, row, flat.holding(aliased), face.open().holding(aliased));
    }

    private Coefficient coefficient(String name, int column, double[] row, Subspace loose, Subspace escapes) {
        if (aliased[column]) {
            return new Coefficient(name, Coefficient.State.ALIASED, Optional.empty());
        }
        if (held[column]) {
            return Coefficient.held(name);
        }
        return Coefficient.of(
                name,
                loose.moves(face.cone().scaled(row)) ? face.infiniteLimit(escapes, row) : Vectors.dot(row, finite),
                variance(row));
    }

    /**
     * The inverse of X'WX, with zero rows and columns for held and aliased coefficients. At a boundary it is a
     * generalised inverse, valid for the combinations whose {@link #linearPredictor} is finite.
     */
    public DMatrixRMaj covariance() {
        return covariance.copy();
    }

    /** The limit of {@code row'coefficients}: finite, infinite, or NaN if the data leave it open. The row starts with the intercept's entry. */
    public double linearPredictor(double... row) {

        return flat.dimension() > 0 && flat.moves(face.cone().scaled(row))
                ? face.infiniteLimit(face.open(), row)
                : Vectors.dot(row, finite);
    }

    /** The same for many rows, of which those that move alike along the ways to infinity share one search. For one thread. */
    public ToDoubleFunction<double[]> linearPredictors() {
        Map<List<Long>, Double> limits = new HashMap<>();
        return row -> {
            double[] scaled = face.cone().scaled(row);
            if (!flat.moves(scaled)) {
                return Vectors.dot(row, finite);
            }
            double[] along = face.open().coordinates(scaled);
            double size = Vectors.norm(along);
            return limits.computeIfAbsent(
                    Arrays.stream(along)
                            .mapToObj(part -> Math.round(1e9 * part / size))
                            .toList(),
                    key -> linearPredictor(row));
        };
    }

    /** Whether the coefficients all have one value. */
    public boolean isUnique() {
        return flat.dimension() == 0;
    }

    /** Finite coefficients at which each vanishing cell lies at least this far below its limit's neighbours, on the log scale. */
    public double[] towardsLimit(double depth) {
        return Vectors.plus(finite, depth, face.escape());
    }

    public double variance(double[] gradient) {
        return Vectors.dot(gradient, Derived.times(covariance, gradient));
    }

    public double variance(int column) {
        return covariance.get(column, column);
    }

    public boolean isHeld(int column) {
        return held[column];
    }

    /** The rank of the whole design, with the coefficients that are held. */
    public int rank() {
        return rank;
    }

    public boolean isAliased(int column) {
        return aliased[column];
    }

    /** Whether a coefficient has one finite value, if the aliased ones are left out. */
    public boolean[] fixedColumns() {
        Subspace loose = flat.holding(aliased);
        boolean[] fixed = new boolean[finite.length];
        for (int j = 0; j < fixed.length; j++) {
            fixed[j] = held[j] || !loose.movesColumn(j);
        }
        return fixed;
    }

    public double observedTotal(int column) {
        return observed.total(column);
    }

    /** Coefficients that give the cells that do not vanish their fitted means. */
    public double[] finitePart() {
        return finite.clone();
    }

    /** Finite coefficients that give every cell of the design its fitted mean, to rounding. */
    public double[] representative() {
        return new Maximizers(face, finite, flat).representative();
    }

    /** A cell's mean from its log at the {@link #representative}. */
    public double mean(double log) {
        return status() == Status.OK || Math.exp(log) > VANISHED ? Math.exp(log) : 0;
    }

    /** Evaluates smooth functions of the coefficients. A function that has no limit over the maximising points is NaN. */
    public Derived derive(UnaryOperator<Real[]> functions) {
        return new Maximizers(face, finite, flat).derive(functions, covariance);
    }

    /** The first-order bias of {@code exp(row'coefficients)}, as a share of it: {@code (e'Ve - sum mu (x'Vx) (x'Ve)) / 2}. */
    public double relativeBias(double[] row) {
        double[] along = Derived.times(covariance, row);
        double variance = Vectors.dot(row, along);
        // The sum is the derivative of trace(V X'WX) along Ve.
        double step = DIFFERENCE / Math.sqrt(variance);
        double derivative = (leverage(Vectors.plus(finite, step, along)) - leverage(Vectors.plus(finite, -step, along)))
                / (2 * step);
        return (variance - derivative / chat) / 2;
    }

    private double leverage(double[] coefficients) {
        Moments moments = face.kept().moments(coefficients);
        return Vectors.dot(covariance.data, moments.second().data) * Math.exp(moments.logTotal());
    }

    /** Prepares refits with one more cell, whose count the caller varies. */
    public AddedCell withCell(double[] row, double offset) {
        return new AddedCell(design, observed, bounded, row.clone(), offset);
    }

    /** The profiles of functions of the coefficients. */
    public GlmProfiles profiles() {
        return new GlmProfiles(design, observed, face, finite, aliased, kernel, chat);
    }
}
