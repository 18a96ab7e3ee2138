package org.recapture.gof;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.recapture.stats.Distributions;
import org.recapture.stats.Vectors;

/** One component of the tests of fit: a table with two rows, merged until it is thick enough, and then tested. */
public record TwoRowTable(double[] top, double[] bottom) {
    /** Tables that are likelier than the observed one by less than this share count as no likelier. */
    private static final double TIE = 1e-7;

    private double column(int j) {
        return top[j] + bottom[j];
    }

    private double total() {
        return Vectors.sum(top) + Vectors.sum(bottom);
    }

    /** Whether some expected count is under 2. */
    public boolean isThin() {
        return Math.min(Vectors.sum(top), Vectors.sum(bottom))
                        * IntStream.range(0, top.length)
                                .mapToDouble(this::column)
                                .min()
                                .orElseThrow()
                < 2 * total();
    }

    /** Merges the last column first, and then the end with the smaller total. */
    TwoRowTable merged() {
        TwoRowTable table = this;
        boolean last = true;
        while (table.top.length > 2 && table.isThin()) {
            table = new TwoRowTable(withoutEnd(table.top, last), withoutEnd(table.bottom, last));
            double difference = table.column(table.top.length - 1) - table.column(0);
            last = difference == 0 ? last : difference < 0;
        }
        return table;
    }

    private static double[] withoutEnd(double[] row, boolean last) {
        double[] shorter = Arrays.copyOfRange(row, last ? 0 : 1, last ? row.length - 1 : row.length);
        shorter[last ? shorter.length - 1 : 0] += row[last ? row.length - 1 : 0];
        return shorter;
    }

    /** A table with an empty row or column cannot be. */
    public boolean isTested() {
        return Vectors.sum(top) > 0
                && Vectors.sum(bottom) > 0
                && IntStream.range(0, top.length).allMatch(j -> column(j) > 0);
    }

    public int df() {
        return isTested() ? top.length - 1 : 0;
    }

    public double statistic() {
        if (!isTested()) {
            return 0;
        }
        return isThin() ? fisher() : pearson();
    }

    private double pearson() {
        double share = Vectors.sum(top) / total();
        return IntStream.range(0, top.length)
                .mapToDouble(j -> Math.pow(top[j] - share * column(j), 2) / (column(j) * share * (1 - share)))
                .sum();
    }

    /** Pearson's statistic, scaled so that its mean is exactly its df. */
    public double unbiasedPearson() {
        return isTested() ? pearson() * (total() - 1) / total() : 0;
    }

    /** The chi-square whose tail is Fisher's two-sided p. Counts that are not whole are rounded. */
    private double fisher() {
        double a = Math.rint(top[0]);
        double b = Math.rint(top[1]);
        double c = Math.rint(bottom[0]);
        double d = Math.rint(bottom[1]);
        int below = (int) Math.min(a, d);
        double[] logs = new double[below + (int) Math.min(b, c) + 1];
        for (int i = 1; i < logs.length; i++) {
            int shift = i - below;
            logs[i] = logs[i - 1] + Math.log((b - shift + 1) * (c - shift + 1) / ((a + shift) * (d + shift)));
        }
        double all = Arrays.stream(logs).reduce(Double.NEGATIVE_INFINITY, Distributions::logSum);
        double tail = Arrays.stream(logs)
                .filter(log -> log <= logs[below] + TIE)
                .reduce(Double.NEGATIVE_INFINITY, Distributions::logSum);
        double p = Math.exp(tail - all);
        // Far out the normal quantile has no digits left, and the tail's leading terms take over.
        return tail == all
                ? 0
                : p > 1e-14 ? Math.pow(Distributions.normalQuantile(p / 2), 2) : farStatistic(tail - all);
    }

    private static double farStatistic(double logP) {
        double square = -2 * logP;
        for (int round = 0; round < 8; round++) {
            square = -2 * logP - Math.log(Math.PI * square / 2) + 2 * Math.log1p((3 / square - 1) / square);
        }
        return square;
    }

    /** Observed less expected, in the top left cell. */
    public double excess() {
        return isTested() ? top[0] - Vectors.sum(top) * column(0) / total() : 0;
    }

    public double variance() {
        return isTested()
                ? Vectors.sum(top) * Vectors.sum(bottom) * column(0) * column(1) / (total() * total() * (total() - 1))
                : 0;
    }

    public double z() {
        return Math.signum(excess()) * Math.sqrt(statistic());
    }
}
