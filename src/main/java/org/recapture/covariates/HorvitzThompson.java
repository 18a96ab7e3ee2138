package org.recapture.covariates;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.KthSelector;
import org.ejml.data.DMatrixRMaj;
import org.recapture.Lazy;
import org.recapture.Words;
import org.recapture.data.Covariate;
import org.recapture.data.Patterns;
import org.recapture.stats.Derived;
import org.recapture.stats.Estimate;
import org.recapture.stats.Vectors;

/** The Horvitz-Thompson sums of a fit with covariates: each unit seen stands for 1 + r. */
public final class HorvitzThompson {
    /** For each pattern, r; NaN if the data do not determine it. */
    public final double[] ratios;

    private final PatternTable table;
    private final double[] point;
    private final DMatrixRMaj covariance;
    private final double chat;
    private final Supplier<List<Integer>> heaviest = new Lazy<>(this::findHeaviest);

    /** The sums over all units, which come from the same pass as the ratios. */
    private final Total all;

    /** Running sums over some units. */
    public static final class Total {
        private double seen;
        private double unseen;
        private double squares;
        private final double[] gradient;

        public Total(int columns) {
            gradient = new double[columns];
        }

        public void addSeen(double units) {
            seen += units;
        }

        /** The slope is minus the gradient of log r. */
        public void addUnseen(double units, double ratio, double[] slope) {
            unseen += units * ratio;
            squares += units * ratio * ratio;
            for (int j = 0; j < gradient.length && ratio > 0; j++) {
                gradient[j] -= units * ratio * slope[j];
            }
        }

        public Optional<Estimate> abundance(DMatrixRMaj covariance, double chat) {
            double variance = chat * (unseen + squares) + Vectors.dot(gradient, Derived.times(covariance, gradient));
            return Double.isFinite(unseen)
                    ? Optional.of(Estimate.ofAbundance(seen + unseen, Math.sqrt(variance), seen))
                    : Optional.empty();
        }
    }

    public HorvitzThompson(PatternTable table, PatternSolution solution, double seen, double chat) {
        this.table = table;
        this.chat = chat;
        point = solution.point();
        ratios = Vectors.of(table.patterns.size(), s -> Double.NaN);
        boolean failed = Double.isNaN(solution.kernel());
        covariance = solution.covariance();
        all = new Total(covariance.numCols);
        all.addSeen(seen);
        PatternSums sums = table.sums();
        ToDoubleBiFunction<Integer, PatternSums> limit = solution.ratios();
        for (int s = 0; s < ratios.length; s++) {
            if (!failed) {
                sums.at(s, point, false);
                ratios[s] = limit.applyAsDouble(s, sums);
            }
            all.addUnseen(table.counts[s], ratios[s], sums.mean);
        }
    }

    public Optional<Estimate> abundance() {
        return all.abundance(covariance, chat);
    }

    /** The abundance of each group of the units' rows. */
    public List<Optional<Estimate>> abundances(Patterns groups) {
        List<Total> totals = IntStream.range(0, groups.size())
                .mapToObj(group -> new Total(covariance.numCols))
                .toList();
        PatternSums sums = table.sums();
        for (int row = 0; row < groups.ofRow().length; row++) {
            Total total = totals.get(groups.ofRow()[row]);
            double count = table.units.rows().get(row).count();
            int pattern = table.patterns.ofRow()[row];
            total.addSeen(count);
            if (pattern >= 0) {
                if (ratios[pattern] > 0) {
                    sums.at(pattern, point, false);
                }
                total.addUnseen(count, ratios[pattern], sums.mean);
            }
        }
        return totals.stream().map(total -> total.abundance(covariance, chat)).toList();
    }

    /** One in a hundred of the units fitted, rounded up. */
    public double hundredth() {
        return Math.ceil(table.fitted / 100);
    }

    /** The patterns from the largest r down, as far as a hundredth of the units. */
    public List<Integer> heaviest() {
        return heaviest.get();
    }

    private List<Integer> findHeaviest() {
        double least = Arrays.stream(table.counts).min().orElseThrow();
        int lighter = (int) Math.max(0, ratios.length - Math.ceil(hundredth() / least));
        double floor = new KthSelector().select(ratios.clone(), null, lighter);
        return IntStream.range(0, ratios.length)
                .filter(s -> ratios[s] >= floor)
                .boxed()
                .sorted(Comparator.comparingDouble(s -> -ratios[s]))
                .toList();
    }

    /** Which units have no estimate, by the fewest covariates that tell them from the rest. */
    public String undetermined() {
        int[] open = IntStream.range(0, ratios.length)
                .filter(s -> Double.isNaN(ratios[s]))
                .toArray();
        int[] examples = table.patterns.examples();
        for (Covariate covariate : table.patterns.covariates()) {
            Set<String> levels = Arrays.stream(open)
                    .mapToObj(s -> covariate.label(examples[s]))
                    .collect(Collectors.toCollection(LinkedHashSet::new));
            if (IntStream.range(0, ratios.length)
                                    .filter(s -> levels.contains(covariate.label(examples[s])))
                                    .count()
                            == open.length
                    && open.length < ratios.length) {
                return "the units with " + covariate.name() + " = " + Words.list(levels);
            }
        }
        return open.length == ratios.length
                ? "any of the units"
                : "the units with "
                        + Words.list(Arrays.stream(open)
                                .limit(3)
                                .mapToObj(table.patterns::describe)
                                .toList()) + (open.length > 3 ? " and others" : "");
    }
}
