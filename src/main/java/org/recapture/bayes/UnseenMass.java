package org.recapture.bayes;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.recapture.stats.Distributions;
import org.recapture.stats.Vectors;

/**
 * A measure on the number unseen, m: single values up to 999, then stretches of log m, and past the last of them tails
 * that fall as powers. A whole m owns the mass up to m + 1/2.
 */
final class UnseenMass {
    static final int SUMMED = 1000;
    static final double START = Math.log(SUMMED - 0.5);

    private static final double LARGEST_LOG = Math.log(1e300);

    final double[] single = new double[SUMMED];
    final Map<Panel, double[]> panels = new LinkedHashMap<>();

    /** The mass past the end, by the power at which it falls. */
    final Map<Double, Double> tails = new TreeMap<>();

    private final double end;

    UnseenMass(double end) {
        this.end = end;
    }

    void add(double factor, UnseenMass other) {
        Vectors.addTo(single, factor, other.single);
        other.panels.forEach((panel, masses) ->
                Vectors.addTo(panels.computeIfAbsent(panel, key -> new double[Panel.NODES]), factor, masses));
        other.tails.forEach((power, mass) -> tails.merge(power, factor * mass, Double::sum));
    }

    double total() {
        return Vectors.sum(single)
                + panels.values().stream().mapToDouble(Vectors::sum).sum()
                + tails.values().stream().mapToDouble(Double::doubleValue).sum();
    }

    /** The distribution that the measure has now. */
    final class Cumulative {
        private static final int KNOTS = 1500;
        private static final double FARTHEST_LOGIT = 14;

        private final double total = total();
        private final double[] upTo = single.clone();
        private final List<Panel> stretches = List.copyOf(panels.keySet());
        private final double[][] series =
                panels.values().stream().map(Panel::series).toArray(double[][]::new);

        Cumulative() {
            Arrays.parallelPrefix(upTo, Double::sum);
        }

        double atMost(double unseen) {
            return unseen < 0
                    ? 0
                    : unseen < SUMMED ? upTo[(int) unseen] / total : below(Math.log(Math.floor(unseen) + 0.5));
        }

        private double below(double log) {
            double mass = upTo[SUMMED - 1];
            for (int i = 0; i < series.length; i++) {
                mass += stretches.get(i).massBelow(series[i], log);
            }
            for (Map.Entry<Double, Double> tail : tails.entrySet()) {
                mass -= tail.getValue() * Math.expm1(-tail.getKey() * Math.max(0, log - end));
            }
            return Math.min(1, mass / total);
        }

        double quantile(double share) {
            return share * total <= upTo[SUMMED - 1]
                    ? amongSingles(share)
                    : Math.max(SUMMED, Math.ceil(Math.exp(logQuantile(share)) - 0.5));
        }

        private double amongSingles(double share) {
            int place = Arrays.binarySearch(upTo, share * total);
            return place < 0 ? -place - 1 : place;
        }

        private double logQuantile(double share) {
            if (below(LARGEST_LOG) < share) {
                return Double.POSITIVE_INFINITY;
            }
            double low = START;
            double high = LARGEST_LOG;
            while (high - low > 1e-12) {
                double middle = (low + high) / 2;
                if (below(middle) < share) {
                    low = middle;
                } else {
                    high = middle;
                }
            }
            return high;
        }

        /** Quantiles by interpolation, with knots that crowd into the tails. */
        DoubleUnaryOperator sampler() {
            double step = 2 * FARTHEST_LOGIT / KNOTS;
            double[] logs = Vectors.of(KNOTS + 1, i -> logQuantile(Distributions.logistic(i * step - FARTHEST_LOGIT)));
            return share -> {
                double place = (Distributions.logit(share) + FARTHEST_LOGIT) / step;
                if (share * total <= upTo[SUMMED - 1]
                        || !(place >= 0 && place < KNOTS)
                        || !Double.isFinite(logs[(int) place + 1])) {
                    return quantile(share);
                }
                return Math.rint(Math.exp(logs[(int) place] + place % 1 * (logs[(int) place + 1] - logs[(int) place])));
            };
        }
    }
}
