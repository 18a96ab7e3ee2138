package org.recapture.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.decomposition.QRPDecomposition_F64;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.algebra.Subspace;
import org.recapture.likelihood.Rescaled;
import org.recapture.stats.Vectors;

/**
 * The design of one rate of an open model, without the columns that depend on earlier ones.
 *
 * <p>A search does not work on its coefficients, but on the linear predictors of some well-spread rows, the anchors.
 * So the units and origins of covariates do not matter, and in a model by time each parameter is one occasion's logit.
 */
@Internal
public final class RateDesign {
    private static final int MOST_ENTRIES = 12_000_000;

    public final RateFormula.Rate rate;
    public final List<RateFormula.Column> columns;
    public final List<Place> anchors;

    /** From the anchors' linear predictors to the coefficients. */
    public final DMatrixRMaj scaling;

    private final RateFrame frame;
    private final Map<List<UnitFactor>, double[]> byUnit = new ConcurrentHashMap<>();

    /** A row of the frame's units in one cell. */
    public record Place(int unit, RateFormula.Cell cell) {}

    public RateDesign(String formula, RateFrame frame, RateFormula.Rate rate) {
        this.frame = frame;
        this.rate = rate;
        List<RateFormula.Column> written = RateFormula.columns(formula, frame, rate);
        List<Place> places = places(written, rate.allowsNew());
        boolean[] dependent = dependent(written, places);
        columns = IntStream.range(0, written.size())
                .filter(j -> !dependent[j])
                .mapToObj(written::get)
                .toList();
        if (columns.isEmpty()) {
            throw new InvalidInputException("The " + rate.name() + " formula " + Words.quote(formula)
                    + " has no column. Write ~ 1 for a constant rate.");
        }
        anchors = Arrays.stream(pivots(scaled(places.stream().map(this::row).toArray(double[][]::new))))
                .limit(columns.size())
                .sorted()
                .mapToObj(places::get)
                .toList();
        scaling = new DMatrixRMaj(anchors.stream().map(this::row).toArray(double[][]::new));
        LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.lu(columns.size());
        if (anchors.size() < columns.size() || !solver.setA(scaling.copy())) {
            throw new InvalidInputException("The columns of the " + rate.name() + " formula " + Words.quote(formula)
                    + " are all but dependent. Centre its covariates.");
        }
        solver.invert(scaling);
    }

    public int size() {
        return columns.size();
    }

    /** The product of some factors for each row of the units. */
    public double[] byUnit(List<UnitFactor> factors) {
        if ((long) byUnit.size() * frame.groupOf.length > MOST_ENTRIES) {
            throw tooLarge();
        }
        return byUnit.computeIfAbsent(factors, key -> {
            List<double[]> each = factors.stream()
                    .map(factor -> factor.values(frame.units.get(factor.covariate())))
                    .toList();
            return Vectors.of(frame.groupOf.length, row -> {
                double product = 1;
                for (double[] values : each) {
                    product *= values[row];
                }
                return product;
            });
        });
    }

    private InvalidInputException tooLarge() {
        return new InvalidInputException(
                "The design of " + rate.name() + " has more than " + MOST_ENTRIES
                        + " entries, which is the limit. Use fewer levels or interactions, or merge occasions with Histories.pool(...).");
    }

    public double[] row(Place place) {
        return row(columns, place);
    }

    private double[] row(List<RateFormula.Column> own, Place place) {
        return Vectors.of(
                own.size(),
                j -> byUnit(own.get(j).ofUnit())[place.unit]
                        * own.get(j).ofCell().applyAsDouble(place.cell));
    }

    /** A row in terms of the anchors' linear predictors. */
    public double[] inAnchors(double[] row) {
        double[] weights = Rescaled.pull(scaling, row);
        return Vectors.of(
                weights.length,
                j -> Math.abs(weights[j] - Math.rint(weights[j])) < 1e-12 ? Math.rint(weights[j]) : weights[j]);
    }

    /** Whether every column is a combination of factors. The others can make any logit, however large. */
    public boolean isFactorial() {
        return places(columns, rate.allowsNew()).stream()
                .flatMapToDouble(place -> Arrays.stream(row(place)))
                .allMatch(value -> value == 0 || value == 1);
    }

    /** Whether this design's columns span another's, on this one's frame. */
    public boolean contains(RateDesign other) {
        List<RateFormula.Column> both =
                Stream.concat(columns.stream(), other.columns.stream()).toList();
        boolean[] dependent = dependent(both, places(both, rate.allowsNew() || other.rate.allowsNew()));
        return IntStream.range(size(), both.size()).allMatch(j -> dependent[j]);
    }

    /** Places whose rows span all the others: every cell, for a few units of each group. */
    private List<Place> places(List<RateFormula.Column> own, boolean withNew) {
        List<double[]> parts = own.stream()
                .map(RateFormula.Column::ofUnit)
                .distinct()
                .map(this::byUnit)
                .toList();
        List<Place> places = new ArrayList<>();
        for (int from = 0, to = 0; from < frame.groupOf.length; from = to) {
            int group = frame.groupOf[from];
            while (to < frame.groupOf.length && frame.groupOf[to] == group) {
                to++;
            }
            int start = from;
            for (int unit : parts.isEmpty()
                    ? new int[0]
                    : pivots(scaled(IntStream.range(from, to)
                            .mapToObj(row -> Vectors.of(parts.size(), j -> parts.get(j)[row]))
                            .toArray(double[][]::new)))) {
                IntStream.range(0, rate.count() * (withNew ? 2 : 1))
                        .forEach(i -> places.add(new Place(
                                start + unit, new RateFormula.Cell(group, i % rate.count(), i >= rate.count()))));
            }
        }
        if ((long) places.size() * own.size() > MOST_ENTRIES) {
            throw tooLarge();
        }
        return places;
    }

    private boolean[] dependent(List<RateFormula.Column> own, List<Place> places) {
        Subspace unmoved = Subspace.whole(own.size());
        Arrays.stream(scaled(places.stream().map(place -> row(own, place)).toArray(double[][]::new)))
                .forEach(unmoved::cut);
        return unmoved.dependentColumns();
    }

    /** Divides each column by its largest size. */
    private static double[][] scaled(double[][] rows) {
        for (int j = 0; rows.length > 0 && j < rows[0].length; j++) {
            double largest = Double.MIN_NORMAL;
            for (double[] row : rows) {
                largest = Math.max(largest, Math.abs(row[j]));
            }
            for (double[] row : rows) {
                row[j] /= largest;
            }
        }
        return rows;
    }

    /** Independent rows that span the rest, each as far as can be from those before it. */
    private static int[] pivots(double[][] rows) {
        QRPDecomposition_F64<DMatrixRMaj> qr = DecompositionFactory_DDRM.qrp(rows[0].length, rows.length);
        qr.setSingularThreshold(1e-12);
        qr.decompose(CommonOps_DDRM.transpose(new DMatrixRMaj(rows), null));
        return Arrays.copyOf(qr.getColPivots(), qr.getRank());
    }
}
