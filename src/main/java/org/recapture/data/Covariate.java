package org.recapture.data;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Require;
import org.recapture.Words;
import org.recapture.stats.Vectors;

/**
 * A number or a category for each unit, such as its weight or its sex. Immutable.
 *
 * @since 0.2.0
 */
public final class Covariate {
    @Internal
    public static final String MISSING = "missing";

    @Internal
    public static final int MOST_LEVELS = 200;

    /** The square of a larger number, summed over the units, could overflow. */
    @Internal
    public static final double LARGEST = 1e100;

    private final String name;

    /** The numbers, or the places of the levels. A gap is NaN. */
    private final double[] values;

    private final List<String> levels;
    private final GapRule gapRule;

    private enum GapRule {
        REFUSED,
        SEPARATE,
        ESTIMATED
    }

    @Internal
    public Covariate(String name, double[] values, List<String> levels, boolean keepsGaps) {
        this(name, values, levels, keepsGaps ? GapRule.SEPARATE : GapRule.REFUSED);
    }

    private Covariate(String name, double[] values, List<String> levels, GapRule gapRule) {
        this.name = name;
        this.values = values;
        this.levels = List.copyOf(levels);
        this.gapRule = gapRule;
        if (levels.size() > MOST_LEVELS) {
            throw new InvalidInputException(tooManyLevels(name));
        }
    }

    @Internal
    public static String tooManyLevels(String name) {
        return "The covariate " + Words.quote(name) + " has more than " + MOST_LEVELS
                + " levels, which is the limit. If it is an id, leave it out; otherwise merge some levels.";
    }

    /** One number for each unit. NaN is a missing value. */
    public static Covariate numeric(String name, double... values) {
        Require.nonNull(name, "name");
        Require.nonNull(values, "values");
        if (Arrays.stream(values).anyMatch(value -> Math.abs(value) > LARGEST)) {
            throw new InvalidInputException("The covariate " + Words.quote(name)
                    + " has a value past 1e100. Give finite numbers in a larger unit.");
        }
        return new Covariate(name, values.clone(), List.of(), false);
    }

    /** One level for each unit. Null or blank is a missing value. */
    public static Covariate categorical(String name, @Nullable String... values) {
        Require.nonNull(name, "name");
        Require.nonNull(values, "values");
        List<String> cells = Arrays.stream(values)
                .map(value -> value == null ? "" : Words.composed(value.strip()))
                .toList();
        List<String> levels = cells.stream()
                .filter(cell -> !cell.isEmpty())
                .distinct()
                .limit(MOST_LEVELS + 1)
                .sorted(Words::compareNaturally)
                .toList();
        return new Covariate(
                name,
                Vectors.of(cells.size(), i -> cells.get(i).isEmpty() ? Double.NaN : levels.indexOf(cells.get(i))),
                levels.isEmpty() ? List.of(MISSING) : levels,
                false);
    }

    /** Lets missing values be a last level, {@code missing}. Without this they are refused, because dropping a unit would lower the estimate. */
    public Covariate withMissingSeparate() {
        return new Covariate(name, values, levels, true);
    }

    /**
     * Has closed models estimate the missing values, by maximum likelihood in the table of all the units' covariates. That
     * takes them as missing at random: a gap may depend on the captures and on recorded values, but not on the missing one.
     * No covariate can then be a number with more than two values.
     *
     * @since 0.3.0
     */
    public Covariate withMissingEstimated() {
        return new Covariate(name, values, levels, GapRule.ESTIMATED);
    }

    /** The name by which formulas refer to it. */
    public String name() {
        return name;
    }

    /** Whether its values are numbers, as opposed to the levels of a category. */
    public boolean isNumeric() {
        return levels.isEmpty();
    }

    @Internal
    public int size() {
        return values.length;
    }

    /** A row's number, or the place of its level; NaN if it is missing. */
    @Internal
    public double value(int row) {
        return values[row];
    }

    @Internal
    public String label(int row) {
        if (Double.isNaN(values[row])) {
            return MISSING;
        }
        return isNumeric() ? labelOf(values[row]) : levels.get((int) values[row]);
    }

    /** A number as the name of a level. */
    @Internal
    public static String labelOf(double number) {
        return number == (int) number
                ? Integer.toString((int) number)
                : BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    /** The levels that it can have, in order; none if it is numeric. */
    @Internal
    public List<String> levels() {
        return levels;
    }

    /** The same with each different number as a level. */
    @Internal
    public Covariate asFactor() {
        if (!isNumeric()) {
            return this;
        }
        // Adding 0 makes -0 the same level as 0.
        double[] numbers = Arrays.stream(examples())
                .mapToDouble(row -> values[row] + 0.0)
                .filter(Double::isFinite)
                .toArray();
        List<String> labels =
                Arrays.stream(numbers).mapToObj(Covariate::labelOf).toList();
        double[] places = Vectors.of(
                values.length,
                row -> Double.isNaN(values[row]) ? Double.NaN : Arrays.binarySearch(numbers, values[row] + 0.0));
        return new Covariate(name, places, labels.isEmpty() ? List.of(MISSING) : labels, gapRule);
    }

    /** Whether it only parts the rows in two, gaps aside. */
    @Internal
    public boolean hasAtMostTwoValues() {
        return Arrays.stream(values)
                        .filter(Double::isFinite)
                        .map(value -> value + 0.0)
                        .distinct()
                        .limit(3)
                        .count()
                <= 2;
    }

    /** A row for each different value, in the order of the values. Missing comes last. */
    @Internal
    public int[] examples() {
        Map<Double, Integer> first = new HashMap<>();
        for (int row = 0; row < values.length; row++) {
            first.putIfAbsent(values[row] + 0.0, row);
            if (first.size() > MOST_LEVELS + 1) {
                throw new InvalidInputException(tooManyLevels(name));
            }
        }
        return new TreeMap<>(first)
                .values().stream().mapToInt(Integer::intValue).toArray();
    }

    @Internal
    public boolean hasGaps() {
        return Double.isNaN(Vectors.sum(values));
    }

    boolean keepsGaps() {
        return gapRule != GapRule.REFUSED;
    }

    boolean estimatesGaps() {
        return gapRule == GapRule.ESTIMATED;
    }

    /** The values of some rows. */
    @Internal
    public Covariate select(int[] rows) {
        return new Covariate(name, Vectors.select(values, rows), levels, gapRule);
    }

    /** The covariate's name. */
    @Override
    public String toString() {
        return name;
    }

    /** The rows of several covariates of one name, in turn. */
    @Internal
    public static Covariate joined(List<Covariate> parts) {
        String name = parts.get(0).name;
        if (parts.stream().allMatch(part -> part.levels.equals(parts.get(0).levels))) {
            return new Covariate(
                    name,
                    parts.stream()
                            .flatMapToDouble(part -> Arrays.stream(part.values))
                            .toArray(),
                    parts.get(0).levels,
                    true);
        }
        return categorical(
                name,
                parts.stream()
                        .flatMap(part -> IntStream.range(0, part.size())
                                .mapToObj(row -> Double.isNaN(part.value(row)) ? "" : part.label(row)))
                        .toArray(String[]::new));
    }
}
