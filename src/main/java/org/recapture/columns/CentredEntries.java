package org.recapture.columns;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.recapture.algebra.OrthogonalBasis;
import org.recapture.stats.Vectors;

/** Centres columns that are given as {@link Entry entries}, without ever listing their rows. */
public final class CentredEntries {
    /** Separates values that depend on earlier ones from values that do not, as a share of their length. */
    private static final double DEPENDENT = 1e-13;

    /** Combinations whose weights agree to this share are the same, and so share their values. */
    private static final double SAME = 1e-13;

    private final List<Entry> entries;

    /** The different arrays of values. */
    private final List<double[]> arrays;

    private final List<Combination> combinations = new ArrayList<>();

    /** A weighted sum of the arrays, whose last weight that is not 0 is 1. */
    private record Combination(double[] weights, double[] values) {}

    public CentredEntries(List<Entry> entries) {
        this.entries = entries;
        arrays = entries.stream().map(Entry::values).distinct().toList();
    }

    /**
     * A few rows whose columns have the same products with each other as the whole design's, averaged over the units.
     *
     * @param basisRows rows of the basis terms that span all their rows
     * @param units the number with each pattern
     */
    public double[][] equivalentRows(List<double[]> basisRows, double[] units, int columns) {
        List<double[]> coordinates = coordinates(units);
        int dimension = coordinates.stream().mapToInt(own -> own.length).max().orElse(0);
        double[][] rows = new double[basisRows.size() * dimension][columns];
        for (Entry entry : entries) {
            double[] own = coordinates.get(arrays.indexOf(entry.values()));
            for (int i = 0; i < basisRows.size(); i++) {
                double weight = entry.weight() * basisRows.get(i)[entry.basis()];
                for (int axis = 0; axis < own.length && weight != 0; axis++) {
                    rows[i * dimension + axis][entry.column()] += weight * own[axis];
                }
            }
        }
        return rows;
    }

    /** Each array on orthonormal axes, the first of which is constant. */
    private List<double[]> coordinates(double[] units) {
        double total = Vectors.sum(units);
        double[] roots = Vectors.of(units.length, pattern -> Math.sqrt(units[pattern] / total));
        OrthogonalBasis axes = new OrthogonalBasis();
        axes.add(roots);
        List<double[]> coordinates = new ArrayList<>();
        for (double[] values : arrays) {
            // The difference of two dates is exact, and their weighted values would not be.
            double[] remainder = Vectors.of(roots.length, pattern -> roots[pattern] * (values[pattern] - values[0]));
            double length = Vectors.norm(remainder);
            double[] own = axes.removeFrom(remainder);
            own[0] += values[0];
            double left = Vectors.norm(remainder);
            if (left > DEPENDENT * length) {
                axes.add(remainder);
                own = Arrays.copyOf(own, axes.dimension());
                own[own.length - 1] = left;
            }
            coordinates.add(own);
        }
        return coordinates;
    }

    /** The entries of the new columns. Those of a column past the centring's, such as an offset, stay as they are. */
    public List<Entry> centred(Centring centring) {
        Map<Integer, List<Entry>> byColumn =
                entries.stream().collect(Collectors.groupingBy(Entry::column, TreeMap::new, Collectors.toList()));
        List<Entry> centred = new ArrayList<>();
        for (int column = 0; column < centring.size(); column++) {
            List<Entry> own = Objects.requireNonNullElse(byColumn.remove(column), List.of());
            if (!centring.isDependent(column)) {
                centred.addAll(centring.keeps(column) ? own : replacement(column, centring));
            }
        }
        byColumn.values().forEach(centred::addAll);
        return centred;
    }

    /** A new column has one entry for each basis term that its old columns have. */
    private List<Entry> replacement(int column, Centring centring) {
        Map<Integer, double[]> byBasis = new TreeMap<>();
        for (Entry entry : entries) {
            double weight = entry.column() <= column ? centring.weight(entry.column(), column) : 0;
            if (weight != 0) {
                double[] weights = byBasis.computeIfAbsent(entry.basis(), basis -> new double[arrays.size()]);
                int array = arrays.indexOf(entry.values());
                weights[array] = Math.fma(weight, entry.weight(), weights[array]);
            }
        }
        List<Entry> replacement = new ArrayList<>();
        byBasis.forEach((basis, weights) -> {
            int[] used = IntStream.range(0, weights.length)
                    .filter(array -> weights[array] != 0)
                    .toArray();
            if (used.length > 0) {
                double last = weights[used[used.length - 1]];
                replacement.add(new Entry(
                        basis,
                        column,
                        last,
                        combined(used, Vectors.of(weights.length, array -> weights[array] / last))));
            }
        });
        return replacement;
    }

    private double[] combined(int[] used, double[] weights) {
        if (used.length == 1) {
            return arrays.get(used[0]);
        }
        for (Combination known : combinations) {
            if (agree(known.weights, weights)) {
                return known.values;
            }
        }
        double[] factors = Vectors.select(weights, used);
        double[][] sources = Arrays.stream(used).mapToObj(arrays::get).toArray(double[][]::new);
        double[] parts = new double[used.length];
        double[] values = Vectors.of(arrays.get(0).length, pattern -> {
            for (int i = 0; i < parts.length; i++) {
                parts[i] = sources[i][pattern];
            }
            return MathArrays.linearCombination(factors, parts);
        });
        combinations.add(new Combination(weights, values));
        return values;
    }

    private static boolean agree(double[] one, double[] other) {
        return IntStream.range(0, one.length).allMatch(i -> Math.abs(one[i] - other[i]) <= SAME * Math.abs(one[i]));
    }
}
