package org.recapture.closed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.recapture.Words;
import org.recapture.data.Covariate;
import org.recapture.data.Patterns;
import org.recapture.design.PatternTable;
import org.recapture.poisson.PatternSums;
import org.recapture.stats.Derived;
import org.recapture.stats.Estimate;
import org.recapture.stats.Vectors;

/** The Horvitz-Thompson sums of a fit with covariates: each unit seen stands for 1 + r. */
final class UnitWeights {
    /** For each pattern, r; NaN if the data do not determine it. */
    final double[] ratios;

    private final PatternTable table;
    private final double[] point;
    private final DMatrixRMaj covariance;
    private final double chat;

    /** The sums over all units, which come from the same pass as the ratios. */
    private final Total all;

    /** Running sums over some units. */
    static final class Total {
        private double seen;
        private double unseen;
        private double squares;
        private final double[] gradient;

        Total(int columns) {
            gradient = new double[columns];
        }

        void addSeen(double units) {
            seen += units;
        }

        /** The slope is minus the gradient of log r. */
        void addUnseen(double units, double ratio, double[] slope) {
            unseen += units * ratio;
            squares += units * ratio * ratio;
            for (int j = 0; j < gradient.length && ratio > 0; j++) {
                gradient[j] -= units * ratio * slope[j];
            }
        }

        Optional<Estimate> abundance(DMatrixRMaj covariance, double chat) {
            double variance = unseen + chat * squares + Vectors.dot(gradient, Derived.times(covariance, gradient));
            return Double.isFinite(unseen)
                    ? Optional.of(Estimate.ofAbundance(seen + unseen, Math.sqrt(variance), seen))
                    : Optional.empty();
        }
    }

    UnitWeights(PatternTable table, PatternSolution solution, double seen, double chat) {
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
            all.addUnseen(table.columns.units[s], ratios[s], sums.mean);
        }
    }

    Optional<Estimate> abundance() {
        return all.abundance(covariance, chat);
    }

    /** The abundance of each group of the units' rows. */
    List<Optional<Estimate>> abundances(Patterns groups) {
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

    /** The patterns from the largest r down, as far as the units that dominance counts. */
    private List<Integer> heaviest() {
        double[] sorted = ratios.clone();
        Arrays.sort(sorted);
        double least = Arrays.stream(table.columns.units).min().orElseThrow();
        double floor = sorted[(int) Math.max(0, sorted.length - Math.ceil(Math.ceil(table.fitted / 100) / least))];
        return IntStream.range(0, ratios.length)
                .filter(s -> ratios[s] >= floor)
                .boxed()
                .sorted(Comparator.comparingDouble(s -> -ratios[s]))
                .toList();
    }

    Optional<Dominance> dominance() {
        return abundance().map(size -> {
            List<Integer> heaviest = heaviest();
            double units = Math.ceil(table.fitted / 100);
            double left = units;
            double sum = 0;
            List<String> examples = new ArrayList<>();
            for (int i = 0; i < heaviest.size() && left > 0; i++) {
                int pattern = heaviest.get(i);
                double taken = Math.min(left, table.columns.units[pattern]);
                sum += taken * (1 + ratios[pattern]);
                left -= taken;
                if (i < 3 && !table.patterns.covariates().isEmpty()) {
                    examples.add(table.patterns.describe(pattern));
                }
            }
            return new Dominance(units, sum / size.estimate(), 1 + ratios[heaviest.get(0)], List.copyOf(examples));
        });
    }

    /** Which units have no estimate, by the fewest covariates that tell them from the rest. */
    String undetermined() {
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
