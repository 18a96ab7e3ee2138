package org.recapture.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Lazy;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Words;
import org.recapture.stats.Distributions;
import org.recapture.stats.Vectors;

/**
 * The table of patterns by histories among which units with gaps are shared (Zwane and van der Heijden 2007). Its
 * patterns are the combinations that some unit has in full, and a unit fits those that agree with its recorded values.
 * Cell s, for each pattern s, holds a unit with no gap.
 */
@Internal
public final class GapTable {
    /** A fit factors a matrix with a row for each. */
    private static final int MOST_PATTERNS = 1000;

    /** A share of a unit below this is on its way to 0. */
    @Internal
    public static final double VANISHED = 1e-6;

    private final Units units;
    private final Gaps gaps;
    private final Patterns patterns;
    private final List<Cell> cells = new ArrayList<>();
    private final Map<Cell, Integer> cellNumbers = new HashMap<>();
    private final List<Kind> kinds;
    private final Supplier<Units> equallyFilled = new Lazy<>(() -> filled(shareEqually()));
    private final Supplier<PatternShares> shares = new Lazy<>(() -> new PatternShares(this));

    /**
     * One pattern with one history.
     *
     * @param history null for counts only
     */
    @Internal
    public record Cell(int pattern, @Nullable History history, int captures) {
        public Units.Row with(double count) {
            return new Units.Row(history, captures, count, 0);
        }
    }

    /**
     * The units that have the same history and the same recorded values.
     *
     * @param row one of their rows
     * @param cells those that they fit
     */
    @Internal
    public record Kind(int row, double count, int[] cells) {
        /** Each cell's share of these units, from the log weights of all cells. */
        public double[] shares(double[] logWeights) {
            double logTotal = logTotal(logWeights);
            return Vectors.of(cells.length, i -> Math.exp(logWeights[cells[i]] - logTotal));
        }

        /** The log of their cells' total weight. */
        public double logTotal(double[] logWeights) {
            double total = logWeights[cells[0]];
            for (int i = 1; i < cells.length; i++) {
                total = Distributions.logSum(total, logWeights[cells[i]]);
            }
            return total;
        }
    }

    GapTable(Units units, Gaps gaps) {
        this.units = units;
        this.gaps = gaps;
        patterns = Patterns.of(gaps.variables(), units.rows().size(), gaps::isComplete);
        if (patterns.size() > MOST_PATTERNS) {
            throw new InvalidInputException(
                    "The covariates make " + patterns.size() + " combinations, and the limit for estimating gaps is "
                            + MOST_PATTERNS + ". Merge some levels, or name fewer covariates.");
        }
        for (int pattern = 0; pattern < patterns.size(); pattern++) {
            cellOf(pattern, exampleOf(pattern));
        }
        kinds = findKinds();
    }

    private int cellOf(int pattern, int row) {
        Units.Row own = units.rows().get(row);
        return cellNumbers.computeIfAbsent(new Cell(pattern, own.history(), own.captures()), cell -> {
            cells.add(cell);
            return cells.size() - 1;
        });
    }

    private List<Kind> findKinds() {
        int[] recorded =
                Patterns.of(gaps.variables(), units.rows().size(), row -> true).ofRow();
        Map<Cell, Kind> found = new LinkedHashMap<>();
        for (int row = 0; row < recorded.length; row++) {
            Units.Row own = units.rows().get(row);
            Cell key = new Cell(recorded[row], own.history(), own.captures());
            Kind known = found.get(key);
            found.put(
                    key,
                    known == null
                            ? new Kind(row, own.count(), cellsFitting(row))
                            : new Kind(known.row, known.count + own.count(), known.cells));
        }
        return List.copyOf(found.values());
    }

    private int[] cellsFitting(int row) {
        IntStream fitting = patterns.ofRow()[row] >= 0
                ? IntStream.of(patterns.ofRow()[row])
                : IntStream.range(0, patterns.size()).filter(pattern -> gaps.agrees(row, exampleOf(pattern)));
        return fitting.map(pattern -> cellOf(pattern, row)).toArray();
    }

    /** Data to which a formula can be bound: those given, or if they have gaps to estimate, their table with each unit shared equally. */
    public static CaptureData completed(CaptureData data) {
        return data.units()
                .gapTable()
                .map(table ->
                        withUnits(data, table.requireAllFit().equallyFilled.get()))
                .orElse(data);
    }

    private static CaptureData withUnits(CaptureData data, Units others) {
        return data instanceof Histories histories
                ? histories.withUnits(others)
                : data.frequencies().withUnits(others);
    }

    /** Whether every unit fits some pattern. */
    public boolean fitsAll() {
        return kinds.stream().allMatch(kind -> kind.cells.length > 0);
    }

    private GapTable requireAllFit() {
        for (Kind kind : kinds) {
            if (kind.cells.length == 0) {
                String recorded = gaps.recorded(kind.row);
                throw new InvalidInputException(
                        gaps.places().apply(kind.row) + ": this unit's gaps cannot be estimated, because no unit "
                                + (recorded.isEmpty() ? "" : "with " + recorded + " ")
                                + "has all its values. Use coarser levels, or fewer covariates.");
            }
        }
        return this;
    }

    /** Refuses a variable that differs within a pattern, since the table cannot say what it is for a unit with a gap. */
    public void requireDetermines(String name, Covariate values) {
        for (int row = 0; row < values.size(); row++) {
            int pattern = patterns.ofRow()[row];
            if (pattern >= 0 && values.value(row) != values.value(exampleOf(pattern))) {
                throw new InvalidInputException(Message.of(
                        "The gaps are estimated in a table that does not have " + name + ". Name it so in ",
                        Setting.COVARIATES,
                        "."));
            }
        }
    }

    public int patterns() {
        return patterns.size();
    }

    /** A row of the units that has a pattern in full. */
    public int exampleOf(int pattern) {
        return patterns.examples()[pattern];
    }

    public List<Cell> cells() {
        return Collections.unmodifiableList(cells);
    }

    public int patternOf(int cell) {
        return cells.get(cell).pattern;
    }

    public List<Kind> kinds() {
        return kinds;
    }

    /** The patterns' counts under any model that treats all units alike. */
    public PatternShares shares() {
        return shares.get();
    }

    /** Each cell's count, when every unit is shared among its cells in proportion to their weights. */
    public double[] share(double[] logWeights) {
        double[] counts = new double[cells.size()];
        for (Kind kind : kinds) {
            double[] own = kind.shares(logWeights);
            for (int i = 0; i < own.length; i++) {
                counts[kind.cells[i]] += kind.count * own[i];
            }
        }
        return counts;
    }

    /** The same with equal weights. */
    public double[] shareEqually() {
        return share(new double[cells.size()]);
    }

    /** Each pattern's count, from its cells'. */
    public double[] byPattern(double[] counts) {
        double[] totals = new double[patterns()];
        for (int cell = 0; cell < counts.length; cell++) {
            totals[patternOf(cell)] += counts[cell];
        }
        return totals;
    }

    /** The data that this table is of, with these counts of its cells as their units. Row s has the pattern s. */
    public CaptureData filled(CaptureData data, double[] counts) {
        return withUnits(data, filled(counts));
    }

    private Units filled(double[] counts) {
        int[] examples =
                cells.stream().mapToInt(cell -> exampleOf(cell.pattern)).toArray();
        List<Units.Row> rows = IntStream.range(0, counts.length)
                .mapToObj(i -> cells.get(i).with(i >= patterns() && counts[i] < VANISHED ? 0 : counts[i]))
                .toList();
        return new Units(
                rows,
                units.covariates().stream()
                        .map(covariate -> covariate.select(examples))
                        .toList(),
                units.knownNames());
    }

    /** The number of units that lack each covariate, for those that have gaps. */
    public Map<String, Double> missing() {
        Map<String, Double> counts = new LinkedHashMap<>();
        for (Covariate covariate : units.covariates()) {
            for (int row = 0; row < covariate.size(); row++) {
                if (Double.isNaN(covariate.value(row))) {
                    counts.merge(covariate.name(), units.rows().get(row).count(), Double::sum);
                }
            }
        }
        return counts;
    }

    /** One for each list whose own units all lack some covariate. */
    public List<String> warnings(List<String> lists) {
        List<String> warnings = new ArrayList<>();
        for (int list = 1; list <= lists.size(); list++) {
            History alone = History.of(lists.size(), Integer.valueOf(list)::equals);
            List<Kind> own = kinds.stream()
                    .filter(kind -> alone.equals(units.rows().get(kind.row).history()))
                    .toList();
            List<String> unrecorded = units.covariates().stream()
                    .filter(covariate -> own.stream().allMatch(kind -> Double.isNaN(covariate.value(kind.row))))
                    .map(Covariate::name)
                    .toList();
            if (!own.isEmpty() && !unrecorded.isEmpty()) {
                warnings.add(
                        "The list " + lists.get(list - 1) + " never records " + Words.and(unrecorded)
                                + " for the units that are on no other, so only the model divides those units. The data cannot check that.");
            }
        }
        return warnings;
    }
}
