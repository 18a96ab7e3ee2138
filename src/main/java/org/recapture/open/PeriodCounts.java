package org.recapture.open;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.stats.CountConstants;
import org.recapture.stats.Distributions;
import org.recapture.stats.GoodnessOfFit;
import org.recapture.stats.Residual;

/** The cells of a robust design that is fitted to each unit's numbers of captures in the periods. */
record PeriodCounts(int[] lengths, int[] ends) {
    /** The cells and their constants, in a fit that is otherwise empty. */
    GoodnessOfFit cells(Histories data) {
        Map<List<Integer>, Double> units = new LinkedHashMap<>();
        for (Histories.Row row : data.rows()) {
            units.merge(capturesByPeriod(row.history()), row.count(), Double::sum);
        }
        double[] offsets =
                units.keySet().stream().mapToDouble(this::logHistories).toArray();
        BigInteger cells = Arrays.stream(lengths)
                .mapToObj(length -> BigInteger.valueOf(length + 1L))
                .reduce(BigInteger.ONE, BigInteger::multiply)
                .subtract(BigInteger.ONE);
        return new GoodnessOfFit(
                0,
                CountConstants.of(
                        units.values().stream().mapToDouble(Double::doubleValue).toArray(), i -> offsets[i]),
                0,
                cells,
                data.captured(),
                1);
    }

    private List<Integer> capturesByPeriod(History history) {
        return IntStream.range(0, ends.length)
                .mapToObj(i -> history.captures(ends[i] - lengths[i] + 1, ends[i]))
                .toList();
    }

    /** The log of the number of histories with these captures in each period. */
    private double logHistories(List<Integer> counts) {
        return IntStream.range(0, lengths.length)
                .mapToDouble(i -> Distributions.logChoose(lengths[i], counts.get(i)))
                .sum();
    }

    /** The cells' fitted counts. The histories of one cell all have the same. */
    DoubleStream means(List<Residual> residuals) {
        Map<List<Integer>, Double> each = new LinkedHashMap<>();
        residuals.forEach(cell -> each.put(capturesByPeriod(History.of(cell.cell())), cell.fitted()));
        return each.entrySet().stream().mapToDouble(cell -> cell.getValue() * Math.exp(logHistories(cell.getKey())));
    }
}
