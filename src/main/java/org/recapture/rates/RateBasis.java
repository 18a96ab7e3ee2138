package org.recapture.rates;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.recapture.InvalidInputException;
import org.recapture.columns.CentredEntries;
import org.recapture.columns.Centring;
import org.recapture.columns.Entry;
import org.recapture.columns.Pivots;
import org.recapture.data.Covariate;
import org.recapture.formula.Coding;
import org.recapture.formula.Column;
import org.recapture.formula.Terms;
import org.recapture.likelihood.Range;
import org.recapture.likelihood.Rescaled;
import org.recapture.stats.Vectors;

/**
 * The independent columns of a rate's design, and its parameters. Those are not the coefficients, but the linear
 * predictors of some well-spread rows, the basis rows. So the units and origins of covariates do not matter, and in a
 * model by time each parameter is one occasion's logit.
 */
public final class RateBasis {
    private static final Range WIDE = new Range(-200, 200, true, true);

    /** A weight this near a whole number is that number, so that a factor's rows keep their exact zeros. */
    private static final double ROUNDING = 1e-12;

    private final RateRows rows;
    private final List<Column<RateColumn>> named;
    private final List<RateColumn> columns;
    private final List<String> termsNotFitted;
    private final String advice;
    private final Centring centring;
    private final List<RateDesign.Place> basisRows;
    private final boolean factorsOnly;

    /** From the parameters to the coefficients of the centred columns. */
    private final DMatrixRMaj toCentred;

    RateBasis(Rate rate, List<RateTerms.Term> terms, RateRows rows, boolean withNew) {
        this.rows = rows;
        List<Column<RateColumn>> written =
                terms.stream().flatMap(term -> term.columns().stream()).toList();
        List<RateColumn> all = written.stream().map(Column::value).toList();
        List<RateDesign.Place> places = rows.spanningPlaces(all, withNew);
        Centring ofAll = Centring.of(rows.rows(all, places), new boolean[all.size()]);

        named = Arrays.stream(ofAll.independentColumns()).mapToObj(written::get).toList();
        if (named.isEmpty()) {
            throw new InvalidInputException(
                    "The " + rate.name() + " formula has no column that is not 0. Write ~ 1 for a constant rate.");
        }
        columns = named.stream().map(Column::value).toList();
        centring = ofAll.withoutDependent();
        advice = ofAll.advice();
        termsNotFitted = terms.stream()
                .filter(term -> Collections.disjoint(term.columns(), named))
                .map(RateTerms.Term::written)
                .toList();

        double[][] spanning = rows.rows(columns, places);
        factorsOnly =
                Arrays.stream(spanning).flatMapToDouble(Arrays::stream).allMatch(value -> value == 0 || value == 1);
        double[][] centred = Arrays.stream(spanning).map(centring::row).toArray(double[][]::new);
        int[] pivots = Pivots.of(centred);
        basisRows = Arrays.stream(pivots).mapToObj(places::get).toList();
        toCentred = new DMatrixRMaj(
                Arrays.stream(pivots).mapToObj(row -> centred[row]).toArray(double[][]::new));
        if (pivots.length < size() || !CommonOps_DDRM.invert(toCentred)) {
            throw new InvalidInputException(
                    "The columns of the " + rate.name() + " formula are all but dependent. Leave a term out.");
        }
    }

    /** The number of parameters, which is that of the independent columns. */
    public int size() {
        return columns.size();
    }

    public List<String> names() {
        return named.stream().map(Column::name).toList();
    }

    List<RateColumn> columns() {
        return columns;
    }

    /** The warning for the terms that add no column, if there are any. */
    List<String> warnings(String rate) {
        return Terms.notFitted(
                        termsNotFitted.stream().map(term -> rate + " " + term).toList())
                .stream()
                .map(warning -> warning + advice)
                .toList();
    }

    /** The row whose linear predictor each parameter is. */
    public List<RateDesign.Place> basisRows() {
        return basisRows;
    }

    /** That of each parameter. A steep slope in a number can put one far out while other rows are still moderate. */
    public Range range() {
        return factorsOnly ? Range.ANY : WIDE;
    }

    /** Every coding of the units that a column has. */
    public List<Coding> codings() {
        List<Cell> cells =
                basisRows.stream().map(RateDesign.Place::cell).distinct().toList();
        return RateRows.codings(columns, cells).stream()
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    /** A place's linear predictor, as weights on the parameters. */
    public double[] weights(RateDesign.Place place) {
        return inParameters(rows.row(columns, place));
    }

    /** The same for any unit, whose covariates have one row. */
    public double[] weights(Cell cell, Function<String, Covariate> unit) {
        return inParameters(RateRows.row(columns, cell, codings -> Coding.product(codings, unit, 1)[0]));
    }

    private double[] inParameters(double[] row) {
        double[] weights = Rescaled.pull(toCentred, centring.row(row));
        return Vectors.of(
                weights.length,
                j -> Math.abs(weights[j] - Math.rint(weights[j])) < ROUNDING ? Math.rint(weights[j]) : weights[j]);
    }

    /** A column's coefficient, as weights on the parameters. */
    public double[] coefficient(int column) {
        return Rescaled.pull(toCentred, centring.coefficient(column));
    }

    /** The matrix that turns the parameters into the coefficients of the centred columns. */
    public DMatrixRMaj toCentred() {
        return toCentred.copy();
    }

    /** The centred columns for some rows of the units. An entry's basis term is the place of its cell in the list. */
    public List<Entry> entries(List<Cell> cells, int[] units) {
        Map<List<Coding>, double[]> values = new HashMap<>();
        List<Entry> entries = new ArrayList<>();
        for (int place = 0; place < cells.size(); place++) {
            for (int column = 0; column < size(); column++) {
                double weight = columns.get(column).weight(cells.get(place));
                if (weight != 0) {
                    List<Coding> codings = columns.get(column).ofUnit(cells.get(place));
                    entries.add(new Entry(
                            place,
                            column,
                            weight,
                            values.computeIfAbsent(codings, key -> Vectors.select(rows.byUnit(key), units))));
                }
            }
        }
        return new CentredEntries(entries).centred(centring);
    }
}
