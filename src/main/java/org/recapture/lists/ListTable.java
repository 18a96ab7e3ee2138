package org.recapture.lists;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.jspecify.annotations.Nullable;
import org.recapture.data.Histories;
import org.recapture.design.Heterogeneity;
import org.recapture.stats.CountConstants;
import org.recapture.stats.GoodnessOfFit;
import org.recapture.stats.Vectors;

/** The counts of t lists as a full table. A cell, or a term, is the bit mask of its lists. */
public final class ListTable {
    /** Separates a difference of a polynomial that is 0 from one that is not. */
    private static final double ROUNDING = 1e-12;

    /** Past this, the rounding in a plain sum of {@code y log mu} could part models that tie. */
    private static final double MANY_UNITS = 1e6;

    final int lists;
    final int size;
    final double[] counts;
    final double seen;
    final double chat;

    /** For each term, the units on all of its lists. */
    final double[] margins;

    /** The heterogeneity column by cell, if there is one. */
    final double @Nullable [] extra;

    final double extraTotal;

    /** The same table without its heterogeneity column, if it has one. */
    final @Nullable ListTable plain;

    final int[] observedCells;

    private final double[] logCounts;
    private final CountConstants constants;
    private final BigInteger cells;

    /** The highest order of interaction that the heterogeneity column contains. */
    private final int extraOrder;

    private final AtomicReferenceArray<@Nullable BitSet> emptyUnder;

    public ListTable(int lists, double[] counts, @Nullable Heterogeneity heterogeneity, double chat) {
        this.chat = chat;
        this.lists = lists;
        this.counts = counts;
        size = 1 << lists;
        emptyUnder = new AtomicReferenceArray<>(size);
        margins = counts.clone();
        sumSupersets(margins);
        seen = margins[0];
        logCounts = Vectors.of(size, cell -> Math.log(counts[cell]));
        constants = CountConstants.of(counts, cell -> 0);
        cells = BigInteger.valueOf(size - 1L);
        observedCells =
                IntStream.range(1, size).filter(cell -> counts[cell] > 0).toArray();
        extra = heterogeneity == null ? null : Vectors.of(size, cell -> heterogeneity.valueAt(Integer.bitCount(cell)));
        plain = heterogeneity == null ? null : new ListTable(lists, counts, null, chat);
        extraTotal = extra == null ? 0 : Vectors.dot(extra, counts);
        extraOrder = heterogeneity == null ? 0 : degree(Vectors.of(lists + 1, heterogeneity::valueAt));
    }

    public static double[] counts(Histories data) {
        double[] counts = new double[1 << data.occasions()];
        for (Histories.Row row : data.rows()) {
            int cell = 0;
            for (int list = 1; list <= data.occasions(); list++) {
                cell |= row.history().caught(list) ? 1 << (list - 1) : 0;
            }
            counts[cell] = row.count();
        }
        return counts;
    }

    private static int degree(double[] values) {
        double tolerance = ROUNDING * Vectors.norm(values);
        int degree = 0;
        for (int order = 1; order < values.length; order++) {
            for (int k = 0; k < values.length - order; k++) {
                values[k] = values[k + 1] - values[k];
            }
            degree = Math.abs(values[0]) > tolerance ? order : degree;
        }
        return degree;
    }

    /** The rank of the whole design. The heterogeneity column adds nothing once every term up to its order is in. */
    public int parameters(int[] terms) {
        if (extra == null) {
            return terms.length + 1;
        }
        long needed = IntStream.rangeClosed(1, extraOrder)
                .mapToLong(order -> CombinatoricsUtils.binomialCoefficient(lists, order))
                .sum();
        long present = Arrays.stream(terms)
                .filter(term -> Integer.bitCount(term) <= extraOrder)
                .count();
        return terms.length + (present == needed ? 1 : 2);
    }

    /** The kernel of the log-likelihood of a model that fits every cell exactly. */
    public double saturatedKernel() {
        return constants.saturatedKernel();
    }

    public GoodnessOfFit goodnessOfFit(double kernel, int[] terms) {
        return new GoodnessOfFit(kernel, constants, parameters(terms), cells, seen, chat);
    }

    /** That of a model with so many parameters and a kernel of 0, whose criteria are then its penalties. */
    public GoodnessOfFit penalised(int parameters) {
        return new GoodnessOfFit(0, constants, parameters, cells, seen, chat);
    }

    /** The cells that agree, on the term's lists, with no observed cell. They vanish in any model that has the term. */
    BitSet emptyUnder(int term) {
        BitSet known = emptyUnder.get(term);
        if (known != null) {
            return known;
        }
        BitSet patterns = new BitSet();
        for (int cell : observedCells) {
            patterns.set(cell & term);
        }
        BitSet empty = new BitSet();
        IntStream.range(1, size).filter(cell -> !patterns.get(cell & term)).forEach(empty::set);
        emptyUnder.set(term, empty);
        return empty;
    }

    /** Replaces each cell's value by the sum over the cells that contain it. */
    static void sumSupersets(double[] values) {
        for (int bit = 1; bit < values.length; bit <<= 1) {
            for (int cell = bit; cell < values.length; cell = (cell + 1) | bit) {
                values[cell - bit] += values[cell];
            }
        }
    }

    /** Replaces each cell's value by the sum over the cells that it contains. */
    public static void sumSubsets(double[] values) {
        for (int bit = 1; bit < values.length; bit <<= 1) {
            for (int cell = bit; cell < values.length; cell = (cell + 1) | bit) {
                values[cell] += values[cell - bit];
            }
        }
    }

    /** The occasions, from 1, of each term. */
    public static List<BitSet> sets(int[] terms) {
        return Arrays.stream(terms)
                .mapToObj(term -> BitSet.valueOf(new long[] {(long) term << 1}))
                .toList();
    }

    /** An entry of the design. */
    double entry(int cell, int column) {
        if (extra != null && column == Margins.EXTRA) {
            return extra[cell];
        }
        return (cell & column) == column ? 1 : 0;
    }

    /** The kernel of the log-likelihood at some log means of the live cells, whose means add up to the total. */
    double kernel(int[] liveCells, double[] logMeans, double total) {
        if (seen > MANY_UNITS) {
            return constants.saturatedKernel() - halfDeviance(liveCells, logMeans);
        }
        double kernel = -total;
        for (int cell : observedCells) {
            kernel += counts[cell] * logMeans[cell];
        }
        return kernel;
    }

    /** Each cell's part is small where it fits well, however large its count, and so is its rounding. */
    private double halfDeviance(int[] liveCells, double[] logMeans) {
        double sum = 0;
        for (int cell : liveCells) {
            if (counts[cell] > 0) {
                double logRatio = logMeans[cell] - logCounts[cell];
                sum += counts[cell] * (Math.expm1(logRatio) - logRatio);
            } else {
                sum += Math.exp(logMeans[cell]);
            }
        }
        return sum;
    }

    /** A column's observed total. */
    double total(int column) {
        return column == Margins.EXTRA ? extraTotal : margins[column];
    }

    /** Fills in what some columns, with these coefficients, add to each cell's log mean. */
    void effects(int[] columns, double[] coefficients, double[] target) {
        Arrays.fill(target, 0);
        double ofExtra = 0;
        for (int i = 0; i < columns.length; i++) {
            if (columns[i] == Margins.EXTRA) {
                ofExtra = coefficients[i];
            } else {
                target[columns[i]] = coefficients[i];
            }
        }
        sumSubsets(target);
        if (extra != null) {
            Vectors.addTo(target, ofExtra, extra);
        }
    }
}
