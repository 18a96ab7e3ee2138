package org.recapture.glm;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Reports;
import org.recapture.Require;
import org.recapture.Words;
import org.recapture.design.ModelFit;
import org.recapture.poisson.GlmSolution;
import org.recapture.poisson.Irls;
import org.recapture.poisson.ListedDesign;
import org.recapture.poisson.Observations;
import org.recapture.stats.Coefficient;
import org.recapture.stats.FitTest;
import org.recapture.stats.GoodnessOfFit;
import org.recapture.stats.Interval;
import org.recapture.stats.Residual;
import org.recapture.stats.Status;
import org.recapture.stats.Vectors;

/** A fitted Poisson regression. Column 0 is the intercept. */
public final class GlmFit implements ModelFit {
    private final DenseDesign design;
    private final double[] counts;
    private final boolean[] bounded;
    private final CentredDesign centred;
    private final GlmSolution solution;

    GlmFit(DenseDesign design, double[] counts, boolean[] bounded, CentredDesign centred, GlmSolution solution) {
        this.design = design;
        this.counts = counts;
        this.bounded = bounded;
        this.centred = centred;
        this.solution = solution;
    }

    /**
     * The design that was fitted, with its matrix and offsets.
     *
     * @since 0.2.0
     */
    public DenseDesign design() {
        return design;
    }

    /**
     * The columns as a formula, such as {@code ~ x1 + x2}.
     *
     * @since 0.2.0
     */
    @Override
    public String name() {
        List<String> names = design.names();
        return "~ "
                + (names.size() == 1
                        ? "1"
                        : IntStream.range(1, names.size())
                                .mapToObj(j -> names.get(j) + (bounded[j] ? " (>= 0)" : ""))
                                .collect(Collectors.joining(" + ")))
                + (Vectors.norm(design.offsets()) > 0 ? " + offset" : "");
    }

    /** {@code BOUNDARY} if some cells' means vanish, {@code FAILED} without convergence, else {@code OK}. */
    @Override
    public Status status() {
        return solution.status();
    }

    @Override
    public GoodnessOfFit goodnessOfFit() {
        return solution.goodnessOfFit();
    }

    @Override
    public List<Coefficient> coefficients() {
        return coefficients(design.names());
    }

    /** The coefficients under the given names, the intercept first. Aliased columns count as left out. */
    public List<Coefficient> coefficients(List<String> names) {
        Require.noNulls(names, "names");
        requireOneEach(names.size(), "names");
        return IntStream.range(0, names.size())
                .mapToObj(j -> solution.coefficient(names.get(j), j, weights(j)))
                .toList();
    }

    /** A coefficient of the user's as a combination of the fitted ones. */
    private double[] weights(int column) {
        return centred.centring().coefficient(column);
    }

    /**
     * The inverse of X'WX, with zero rows and columns for held and aliased coefficients. At a boundary it is a
     * generalised inverse, valid for the combinations whose {@link #linearPredictor} is finite.
     */
    @Override
    public DMatrixRMaj covariance() {
        return centred.centring().covariance(solution.covariance());
    }

    /** The limit of {@code row'coefficients}: finite, infinite, or NaN if the data leave it open. The row starts with the intercept's entry. */
    public double linearPredictor(double... row) {
        Require.nonNull(row, "row");
        requireOneEach(row.length, "values");
        return solution.linearPredictor(centred.centring().row(row));
    }

    private void requireOneEach(int given, String what) {
        if (given != design.columns()) {
            throw new InvalidInputException(
                    "Give " + design.columns() + " " + what + ", the intercept's first, not " + given + ".");
        }
    }

    @Override
    public Interval profileInterval(String coefficient, double level) {
        Require.nonNull(coefficient, "coefficient");
        int column = Coefficient.indexOf(coefficient, design.names());
        return solution.profiles()
                .of(solution.coefficient(coefficient, column, weights(column)), column, weights(column), level);
    }

    @Override
    public List<Residual> residuals() {
        double[] coefficients = solution.representative();
        return IntStream.range(0, status() == Status.FAILED ? 0 : counts.length)
                .mapToObj(i -> new Residual(
                        Integer.toString(i + 1),
                        0,
                        counts[i],
                        solution.mean(Vectors.dot(centred.rows().row(i), coefficients) + design.rows.offset(i))))
                .toList();
    }

    @Override
    public Optional<FitTest> fitTest() {
        return FitTest.byDeviance(goodnessOfFit(), () -> residuals().stream().mapToDouble(Residual::fitted));
    }

    @Override
    public List<String> warnings() {
        if (status() == Status.FAILED) {
            return List.of("The fit did not converge, so it has no estimates.");
        }
        Map<Boolean, List<String>> missing = coefficients().stream()
                .filter(coefficient -> coefficient.estimate().isEmpty())
                .collect(Collectors.partitioningBy(
                        coefficient -> coefficient.state() == Coefficient.State.ALIASED,
                        Collectors.mapping(Coefficient::name, Collectors.toList())));
        List<String> warnings = new ArrayList<>();
        missing.forEach((aliased, names) -> {
            if (!names.isEmpty()) {
                warnings.add(
                        aliased
                                ? "Left out, because they depend on earlier columns: " + Words.list(names) + "."
                                : "Counts of 0 leave " + Words.list(names) + " with no finite value.");
            }
        });
        return List.copyOf(warnings);
    }

    @Internal
    @Override
    public Object fittedCells() {
        return Vectors.list(counts);
    }

    @Internal
    @Override
    public boolean contains(ModelFit other) {
        if (!(other instanceof GlmFit smaller)) {
            return false;
        }
        DMatrixRMaj shift = new DMatrixRMaj(Vectors.plus(smaller.design.offsets(), -1, design.offsets()));
        double[][] joint = CommonOps_DDRM.concatColumnsMulti(design.matrix(), smaller.design.matrix(), shift)
                .get2DData();
        ListedDesign both = CentredDesign.of(
                        ListedDesign.ofRows(joint.length, joint[0].length, i -> joint[i]), new boolean[joint[0].length])
                .rows();
        return Irls.spanningRows(both, Observations.of(both, counts)).size() == solution.rank();
    }

    @Internal
    @Override
    public boolean hasBounds() {
        return IntStream.range(0, bounded.length).anyMatch(j -> bounded[j]);
    }

    @Internal
    @Override
    public int columns() {
        return design.columns();
    }

    /** The report as plain text. */
    @Override
    public String toString() {
        return Reports.of(this).toString();
    }
}
