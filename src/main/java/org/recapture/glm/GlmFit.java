package org.recapture.glm;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.algebra.Cholesky;
import org.recapture.algebra.NoConvergence;
import org.recapture.stats.Coefficient;
import org.recapture.stats.Derived;
import org.recapture.stats.GoodnessOfFit;
import org.recapture.stats.Real;
import org.recapture.stats.Status;
import org.recapture.stats.Vectors;

/** A fitted Poisson regression. Column 0 is the intercept. */
public final class GlmFit {
    private static final double AT_BOUND = 1e-9;

    private final Design design;
    private final Observations observed;
    private final boolean[] bounded;
    private final Face face;
    private final double[] finite;
    private final double kernel;
    private final boolean[] held;
    private final boolean[] aliased;
    private final int parameters;
    private final int rank;
    private final BigInteger cells;
    private final DMatrixRMaj covariance;

    /** The directions along which the maximum is not unique. */
    private final Subspace flat;

    GlmFit(Design design, Observations observed, boolean[] bounded, Face face, Newton.Solution solution) {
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
            pressed[j] =
                    face.bounded()[j] && finite[j] < AT_BOUND && solution.score()[j] < -1e-6 * observed.magnitudes[j];
        }
        flat = face.unmoved().holding(pressed);
        held = new boolean[columns];
        int heldCount = 0;
        for (int j = 0; j < columns; j++) {
            held[j] = face.bounded()[j] && finite[j] < AT_BOUND && !flat.movesColumn(j);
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
    }

    static GlmFit failed(Design design, Observations observed, boolean[] bounded) {
        double[] unknown = Vectors.of(design.columns(), j -> Double.NaN);
        return new GlmFit(
                design,
                observed,
                bounded,
                Face.whole(design, bounded),
                new Newton.Solution(unknown, Double.NaN, unknown, Moments.NOT_COMPUTED, unknown));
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

    @Internal
    public GoodnessOfFit goodnessOfFit(double units) {
        return new GoodnessOfFit(kernel, observed.constants, parameters, cells, units);
    }

    /** The coefficients under the given names, the intercept first. Aliased columns count as left out. */
    public List<Coefficient> coefficients(List<String> names) {
        return coefficients(names, 0);
    }

    /** The same from one column on. */
    @Internal
    public List<Coefficient> coefficients(List<String> names, int from) {
        if (names.size() != finite.length) {
            throw new InvalidInputException(
                    "Give " + finite.length + " names, the intercept's first, not " + names.size() + ".");
        }
        boolean[] fixed = fixedColumns();
        Subspace escapes = face.open().holding(aliased);
        List<Coefficient> coefficients = new ArrayList<>();
        for (int j = from; j < finite.length; j++) {
            if (aliased[j]) {
                coefficients.add(new Coefficient(names.get(j), Coefficient.State.ALIASED, Optional.empty()));
            } else if (held[j]) {
                coefficients.add(Coefficient.held(names.get(j)));
            } else {
                double limit = fixed[j] ? finite[j] : face.infiniteLimit(escapes, Vectors.unit(finite.length, j));
                coefficients.add(Coefficient.of(names.get(j), limit, covariance.get(j, j)));
            }
        }
        return List.copyOf(coefficients);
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
        if (row.length != finite.length) {
            throw new InvalidInputException(
                    "Give " + finite.length + " values, the intercept's first, not " + row.length + ".");
        }
        return flat.dimension() > 0 && flat.moves(face.cone().scaled(row))
                ? face.infiniteLimit(face.open(), row)
                : Vectors.dot(row, finite);
    }

    @Internal
    public double variance(double[] gradient) {
        return Vectors.dot(gradient, Derived.times(covariance, gradient));
    }

    @Internal
    public boolean isHeld(int column) {
        return held[column];
    }

    /** The rank of the whole design, with the coefficients that are held. */
    @Internal
    public int rank() {
        return rank;
    }

    @Internal
    public boolean isAliased(int column) {
        return aliased[column];
    }

    /** Whether a coefficient has one finite value, if the aliased ones are left out. */
    @Internal
    public boolean[] fixedColumns() {
        Subspace loose = flat.holding(aliased);
        boolean[] fixed = new boolean[finite.length];
        for (int j = 0; j < fixed.length; j++) {
            fixed[j] = held[j] || !loose.movesColumn(j);
        }
        return fixed;
    }

    @Internal
    public double observedTotal(int column) {
        return observed.total(column);
    }

    /** Coefficients that give the cells that do not vanish their fitted means. */
    @Internal
    public double[] finitePart() {
        return finite.clone();
    }

    /** Finite coefficients that give every cell of the design its fitted mean, to rounding. */
    @Internal
    public double[] representative() {
        return new Maximizers(face, finite, flat).representative();
    }

    /** Evaluates smooth functions of the coefficients. A function that has no limit over the maximising points is NaN. */
    @Internal
    public Derived derive(UnaryOperator<Real[]> functions) {
        return new Maximizers(face, finite, flat).derive(functions, covariance);
    }

    /** The first-order bias of {@code exp(row'coefficients)}, as a share of it: {@code (e'Ve - sum mu (x'Vx) (x'Ve)) / 2}. */
    @Internal
    public double relativeBias(double[] row) {
        double[] along = Derived.times(covariance, row);
        double variance = Vectors.dot(row, along);
        // The sum is the derivative of trace(V X'WX) along Ve.
        double step = 1e-3 / Math.sqrt(variance);
        double derivative = (leverage(Vectors.plus(finite, step, along)) - leverage(Vectors.plus(finite, -step, along)))
                / (2 * step);
        return (variance - derivative) / 2;
    }

    private double leverage(double[] coefficients) {
        Moments moments = face.kept().moments(coefficients);
        return Vectors.dot(covariance.data, moments.second().data) * Math.exp(moments.logTotal());
    }

    /** Prepares refits with one more cell, whose count the caller varies. */
    @Internal
    public AddedCell withCell(double[] row) {
        return new AddedCell(design, observed, bounded, row.clone(), finite);
    }
}
