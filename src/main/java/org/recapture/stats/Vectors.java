package org.recapture.stats;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.recapture.Internal;

/** Arithmetic on plain arrays. */
@Internal
public final class Vectors {
    private Vectors() {}

    public static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    public static double norm(double[] values) {
        return Math.sqrt(dot(values, values));
    }

    /** Adds {@code factor * values} to {@code target}. */
    public static void addTo(double[] target, double factor, double[] values) {
        for (int i = 0; i < target.length; i++) {
            target[i] += factor * values[i];
        }
    }

    /** A new vector, {@code start + factor * values}. */
    public static double[] plus(double[] start, double factor, double[] values) {
        double[] sum = start.clone();
        addTo(sum, factor, values);
        return sum;
    }

    public static double[] times(double factor, double[] values) {
        return plus(new double[values.length], factor, values);
    }

    public static double[] unit(int length, int index) {
        double[] unit = new double[length];
        unit[index] = 1;
        return unit;
    }

    public static double[] of(int length, IntToDoubleFunction value) {
        double[] values = new double[length];
        for (int i = 0; i < length; i++) {
            values[i] = value.applyAsDouble(i);
        }
        return values;
    }

    /** The values at some places, in the order of those. */
    public static double[] select(double[] values, int[] places) {
        return of(places.length, i -> values[places[i]]);
    }

    public static double[] column(double[][] rows, int column) {
        return of(rows.length, row -> rows[row][column]);
    }

    public static List<Double> list(double[] values) {
        List<Double> list = new ArrayList<>(values.length);
        for (double value : values) {
            list.add(value);
        }
        return Collections.unmodifiableList(list);
    }
}
