package org.recapture.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Require;
import org.recapture.Setting;
import org.recapture.Words;
import org.recapture.stats.CountConstants;
import org.recapture.stats.Vectors;

/** Capture histories with their counts. Equal histories are merged, and the order in which they came does not matter. */
public final class Histories implements CaptureData {
    private final List<String> names;
    private final List<Row> rows;
    private final Spacing spacing;
    private final Origin origin;
    private final double captured;
    private final double losses;
    private final CountConstants constants;
    private final Summary summary;
    private final Units units;

    /**
     * The units that share a history.
     *
     * @param history the occasions on which they were caught
     * @param count how many there are, which need not be whole
     * @param lost how many of the {@code count} were not released at their last capture
     */
    public record Row(History history, double count, double lost) {}

    private Histories(List<String> names, List<Row> rows, Spacing spacing, Origin origin, Units units) {
        this.units = units;
        this.names = names;
        this.rows = rows;
        this.spacing = spacing;
        this.origin = origin;
        captured = Vectors.sum(counts());
        losses = Vectors.sum(Vectors.of(rows.size(), i -> rows.get(i).lost));
        constants = CountConstants.of(counts(), i -> 0);
        summary = Summary.of(rows, names.size(), origin);
    }

    /** The same rows, whose totals need not be worked out again. */
    private Histories(Histories same, Spacing spacing, Origin origin, Units units) {
        this.units = units;
        this.spacing = spacing;
        this.origin = origin;
        names = same.names;
        rows = same.rows;
        captured = same.captured;
        losses = same.losses;
        constants = same.constants;
        summary = same.summary.withOrigin(origin);
    }

    /** Starts data with these occasions or lists. */
    public static Builder builder(List<String> occasionNames) {
        Require.noNulls(occasionNames, "occasionNames");
        return new Builder(occasionNames);
    }

    /** Starts data whose occasions are named c1, c2 and so on. */
    public static Builder builder(int occasions) {
        return new Builder(numberedNames(occasions));
    }

    /** Data from a matrix of zeros and ones, with a row for each unit. */
    public static Histories of(int[][] units) {
        Require.noNulls(units, "units");
        Builder builder = builder(units.length == 0 ? 0 : units[0].length);
        for (int i = 0; i < units.length; i++) {
            int[] unit = units[i];
            if (unit.length != units[0].length || Arrays.stream(unit).anyMatch(cell -> cell != 0 && cell != 1)) {
                throw new InvalidInputException("Row " + (i + 1) + " is " + Words.quote(Arrays.toString(unit))
                        + ". Give " + units[0].length + " cells, each 0 or 1.");
            }
            builder.add(History.of(unit.length, occasion -> unit[occasion - 1] == 1), 1);
        }
        return builder.build();
    }

    /**
     * Data from one string for each unit, such as {@code "0110"}.
     *
     * @since 0.2.0
     */
    public static Histories of(String... units) {
        Require.noNulls(units, "units");
        return of(List.of(units));
    }

    /**
     * The same from a list.
     *
     * @since 0.2.0
     */
    public static Histories of(List<String> units) {
        Require.noNulls(units, "units");
        Builder builder = builder(units.isEmpty() ? 0 : units.get(0).length());
        units.forEach(unit -> builder.add(unit, 1));
        return builder.build();
    }

    /**
     * Data from one string for each unit, with covariates in the same order.
     *
     * @since 0.2.0
     */
    public static Histories of(List<String> units, Covariate... covariates) {
        Require.noNulls(units, "units");
        Require.noNulls(covariates, "covariates");
        return of(units).with(units.stream().map(History::of), covariates);
    }

    /**
     * The same from a matrix of zeros and ones.
     *
     * @since 0.2.0
     */
    public static Histories of(int[][] units, Covariate... covariates) {
        Require.noNulls(units, "units");
        Require.noNulls(covariates, "covariates");
        return of(units)
                .with(Arrays.stream(units).map(unit -> History.of(unit.length, j -> unit[j - 1] == 1)), covariates);
    }

    private Histories with(Stream<History> each, Covariate... covariates) {
        return withUnits(
                new Units(each.map(history -> Units.Row.of(history, 1, 0)).toList(), List.of(covariates), List.of()));
    }

    @Internal
    public Histories withUnits(Units others) {
        return others.equals(units) ? this : new Histories(this, spacing, origin, others);
    }

    @Internal
    @Override
    public Units units() {
        return units;
    }

    @Internal
    public static List<String> numberedNames(int occasions) {
        String[] names = new String[Math.max(0, occasions)];
        for (int j = 0; j < occasions; j++) {
            names[j] = "c" + (j + 1);
        }
        return List.of(names);
    }

    /** Collects histories. A history with no capture cannot be observed: it is left out, with a warning in the origin. */
    public static final class Builder {
        private final List<String> names;
        private final Map<History, double[]> tallies = new HashMap<>();
        private double neverCaught;

        private Builder(List<String> names) {
            if (names.isEmpty()) {
                throw new InvalidInputException("The data have no occasions. Give at least one.");
            }
            this.names = List.copyOf(names);
        }

        /** Adds this many units with a history such as {@code "0110"}. */
        public Builder add(String digits, double count) {
            Require.nonNull(digits, "digits");
            return add(History.of(digits), count);
        }

        /** Adds this many units to any that already have the history. */
        public Builder add(History history, double count) {
            Require.nonNull(history, "history");
            return add(history, count, 0);
        }

        /** Adds units that were not released at their last capture. */
        public Builder addLost(History history, double count) {
            Require.nonNull(history, "history");
            return add(history, count, count);
        }

        private Builder add(History history, double count, double lost) {
            if (history.occasions() != names.size()) {
                throw new InvalidInputException("The history " + Words.quote(history.toString()) + " has "
                        + history.occasions() + " occasions. Give " + names.size() + ".");
            }
            if (!(count >= 0 && count <= Counts.LARGEST_SUM)) {
                Counts.check(count, "The count of " + history);
            }
            if (history.first() == 0) {
                neverCaught += count;
            } else if (count > 0) {
                double[] tally = tallies.computeIfAbsent(history, key -> new double[2]);
                tally[0] += count;
                tally[1] += lost;
            }
            return this;
        }

        /** The number of different histories so far. */
        @Internal
        public int size() {
            return tallies.size();
        }

        /** The data so far. Units with no capture are left out, with a warning in the origin. */
        public Histories build() {
            List<String> warnings = neverCaught == 0
                    ? List.of()
                    : List.of("Left out " + Words.count(neverCaught, "unit")
                            + " with no capture: only units seen at least once are data.");
            return build(Spacing.even(names.size()), new Origin(Origin.MEMORY.description(), warnings));
        }

        private Histories build(Spacing spacing, Origin origin) {
            List<Row> rows = new ArrayList<>(tallies.size());
            for (History history : new TreeSet<>(tallies.keySet())) {
                double[] tally = Objects.requireNonNull(tallies.get(history));
                rows.add(new Row(history, tally[0], tally[1]));
            }
            return new Histories(names, Collections.unmodifiableList(rows), spacing, origin, Units.NONE);
        }

        /** Says how many histories it holds, and of how many occasions. */
        @Override
        public String toString() {
            return "A builder with " + Words.count(tallies.size(), "history") + " of "
                    + Words.count(names.size(), "occasion");
        }
    }

    /** The histories with a positive count, in the order of {@link History#all}. */
    public List<Row> rows() {
        return rows;
    }

    @Internal
    public double[] counts() {
        return Vectors.of(rows.size(), i -> rows.get(i).count);
    }

    @Internal
    public CountConstants constants() {
        return constants;
    }

    /** The number of units with this history; 0 if there is none. */
    public double count(History history) {
        Require.nonNull(history, "history");
        int at = Collections.binarySearch(rows, new Row(history, 0, 0), Comparator.comparing(Row::history));
        return at < 0 ? 0 : rows.get(at).count;
    }

    @Override
    public int occasions() {
        return names.size();
    }

    @Override
    public List<String> occasionNames() {
        return names;
    }

    @Override
    public double captured() {
        return captured;
    }

    @Override
    public double losses() {
        return losses;
    }

    @Override
    public Origin origin() {
        return origin;
    }

    @Override
    public Histories withOrigin(Origin origin) {
        Require.nonNull(origin, "origin");
        return new Histories(this, spacing, origin, units);
    }

    /** The time of each occasion: 1, 2, 3 and so on unless intervals were given. */
    public double[] times() {
        return spacing.times();
    }

    @Internal
    @Override
    public Spacing spacing() {
        return spacing;
    }

    /** The same data, knowing where their file shows the occasions to lie; none if it does not. */
    @Internal
    public Histories withShownTimes(double[] positions) {
        return new Histories(this, spacing.showing(positions), origin, units);
    }

    /** The same data with these gaps between the occasions. */
    public Histories withIntervals(double... intervals) {
        Require.nonNull(intervals, "intervals");
        return new Histories(this, Spacing.at(Counts.timesFrom(intervals, occasions())), origin, units);
    }

    /** Merges runs of occasions of the given lengths: a unit is caught in a period if it is caught on any of its occasions. */
    public Histories pool(int... lengths) {
        Require.nonNull(lengths, "lengths");
        int[] ends = Counts.periodEnds(lengths, occasions());
        List<String> pooledNames = IntStream.range(0, ends.length)
                .mapToObj(i -> names.get(ends[i] - lengths[i]) + (lengths[i] == 1 ? "" : "-" + names.get(ends[i] - 1)))
                .toList();
        Builder pooled = new Builder(pooledNames);
        UnaryOperator<History> merged = history ->
                History.of(ends.length, i -> history.captures(ends[i - 1] - lengths[i - 1] + 1, ends[i - 1]) > 0);
        rows.forEach(row -> pooled.add(merged.apply(row.history), row.count, row.lost));
        return pooled.build(
                        spacing.pool(lengths, ends),
                        origin.then("Pooled into " + Words.count(ends.length, "period") + "."))
                .withUnits(units.reshaped(merged, history -> true));
    }

    /**
     * Keeps these occasions, with their times, and drops the units never caught on them. A unit stays lost only if its
     * last capture is kept.
     */
    public Histories keep(int... occasions) {
        Require.nonNull(occasions, "occasions");
        for (int i = 0; i < occasions.length; i++) {
            if (occasions[i] <= (i == 0 ? 0 : occasions[i - 1]) || occasions[i] > occasions()) {
                throw new InvalidInputException("Occasion " + occasions[i]
                        + " cannot be kept. Give increasing numbers from 1 to " + occasions() + ".");
            }
        }
        Builder kept = new Builder(
                Arrays.stream(occasions).mapToObj(j -> names.get(j - 1)).toList());
        UnaryOperator<History> part = history -> History.of(occasions.length, i -> history.caught(occasions[i - 1]));
        Predicate<History> lastKept = history -> Arrays.binarySearch(occasions, history.last()) >= 0;
        rows.forEach(row -> kept.add(part.apply(row.history), row.count, lastKept.test(row.history) ? row.lost : 0));
        return kept.build(
                        spacing.keep(Arrays.stream(occasions).map(j -> j - 1).toArray()),
                        origin.settledBy(Setting.KEEP.with(
                                        Arrays.stream(occasions).boxed().toArray()))
                                .then("Kept " + Words.list(kept.names) + ", without the "
                                        + Words.count(kept.neverCaught, "unit") + " never caught on them."))
                .withUnits(units.reshaped(part, lastKept));
    }

    @Override
    public Histories histories() {
        return this;
    }

    @Override
    public Summary summary() {
        return summary;
    }

    @Override
    public Frequencies frequencies() {
        return summary().frequencies().withUnits(units);
    }

    @Override
    public Census census() {
        return Census.of(this);
    }

    /** Equal data have the same histories, counts and losses; names, times, covariates and origin do not matter. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Histories data && occasions() == data.occasions() && rows.equals(data.rows);
    }

    /** Agrees with {@link #equals}. */
    @Override
    public int hashCode() {
        return rows.hashCode();
    }

    /** The numbers of units and of occasions. */
    @Override
    public String toString() {
        return Words.count(captured, "unit") + " on " + Words.count(occasions(), "occasion");
    }
}
