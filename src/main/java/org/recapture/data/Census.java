package org.recapture.data;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Require;
import org.recapture.Words;
import org.recapture.stats.Vectors;

/** A table with a row for each occasion: how many were caught, how many of them bore marks, and how many went back. */
public final class Census implements CaptureData {
    /** A way to sort an occasion's catch by earlier occasions. */
    public enum Breakdown {
        /** By the latest earlier capture (Leslie's method B). */
        LAST_CAPTURE("last_caught_*"),
        /** By the first capture (method C). */
        FIRST_CAPTURE("first_caught_*"),
        /** By every earlier capture, so that one animal can count several times (method A). */
        ALL_MARKS("marks_from_*");

        private final String columns;

        Breakdown(String columns) {
            this.columns = columns;
        }
    }

    /** Null in a stratum whose counts are impossible, which has the fault in their place. */
    private final @Nullable CensusColumns columns;

    private final Message fault;
    private final Spacing spacing;
    private final Origin origin;

    private Census(@Nullable CensusColumns columns, Message fault, Spacing spacing, Origin origin) {
        this.columns = columns;
        this.fault = fault;
        this.spacing = spacing;
        this.origin = origin;
    }

    private Census(CensusColumns columns, Origin origin) {
        this(columns, Message.EMPTY, Spacing.at(columns.times()), origin);
    }

    /** A stratum that refuses every use with this fault, so that the other strata can still be analysed. */
    @Internal
    public static Census impossible(Message fault) {
        return new Census(null, fault, Spacing.even(0), Origin.MEMORY);
    }

    private CensusColumns columns() {
        if (columns == null) {
            throw new InvalidInputException(fault);
        }
        return columns;
    }

    @Internal
    @Override
    public Spacing spacing() {
        return spacing;
    }

    /** The same table, knowing where its file shows the occasions to lie; none if it names them by labels. */
    @Internal
    public Census withShownTimes(double[] positions) {
        return new Census(
                columns,
                fault,
                positions.length == 0 ? spacing.doubted("The times are labels") : spacing.showing(positions),
                origin);
    }

    /** Starts a table from the number caught on each occasion. */
    public static Builder builder(double... caught) {
        Require.nonNull(caught, "caught");
        return new Builder(caught);
    }

    static Census of(Histories data) {
        double[] released = data.summary().captures();
        for (Histories.Row row : data.rows()) {
            released[row.history().last() - 1] -= row.lost();
        }
        Census census = of(data.summary(), data.times(), released, kind -> breakdown(data, kind));
        return new Census(census.columns, Message.EMPTY, data.spacing(), census.origin);
    }

    static Census of(Summary summary, double[] times, double[] released, CensusColumns.Tables tables) {
        double[] caught = summary.captures();
        return new Census(
                new CensusColumns(
                        times,
                        caught,
                        released,
                        Vectors.plus(caught, -1, summary.firstCaptures()),
                        Vectors.plus(caught, -1, summary.lastCaptures()),
                        null,
                        tables),
                summary.origin());
    }

    private static double[][] breakdown(Histories data, Breakdown kind) {
        double[][] table = new double[data.occasions()][];
        Arrays.setAll(table, double[]::new);
        for (Histories.Row row : data.rows()) {
            int[] caught = IntStream.range(0, table.length)
                    .filter(j -> row.history().caught(j + 1))
                    .toArray();
            for (int i = 1; i < caught.length; i++) {
                int to = kind == Breakdown.FIRST_CAPTURE ? 0 : i - 1;
                for (int j = kind == Breakdown.LAST_CAPTURE ? i - 1 : 0; j <= to; j++) {
                    table[caught[i]][caught[j]] += row.count();
                }
            }
        }
        return table;
    }

    /** Collects a table's columns. Times default to 1, 2, 3 and so on, and releases to the catch. */
    public static final class Builder {
        private final double[] caught;
        private double[] times;
        private double[] released;
        private double @Nullable [] recaptured;
        private double @Nullable [] seenAgain;
        private double @Nullable [] newlyMarked;
        private final Map<Breakdown, double[][]> tables = new EnumMap<>(Breakdown.class);

        private Builder(double[] caught) {
            this.caught = caught.clone();
            this.released = this.caught;
            this.times = Vectors.of(caught.length, i -> i + 1);
        }

        /** The time of each occasion, in rising order and in any unit. */
        public Builder times(double... values) {
            Require.nonNull(values, "values");
            times = values.clone();
            return this;
        }

        /** The animals that go back bearing a mark, old or new. */
        public Builder released(double... values) {
            Require.nonNull(values, "values");
            released = values.clone();
            return this;
        }

        /** The animals in each catch that already bore a mark. */
        public Builder recaptured(double... values) {
            Require.nonNull(values, "values");
            recaptured = values.clone();
            return this;
        }

        /** The animals released on each occasion that are caught again later. */
        public Builder seenAgain(double... values) {
            Require.nonNull(values, "values");
            seenAgain = values.clone();
            return this;
        }

        /** For the test of Leslie, Chitty and Chitty; NaN where it is not known. */
        public Builder newlyMarked(double... values) {
            Require.nonNull(values, "values");
            newlyMarked = values.clone();
            return this;
        }

        /** Row i, from 0, has i entries: one for each earlier occasion. */
        public Builder breakdown(Breakdown kind, double[][] rows) {
            Require.nonNull(kind, "kind");
            Require.noNulls(rows, "rows");
            tables.put(kind, Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new));
            return this;
        }

        /** Checks the counts, and throws an {@link InvalidInputException} if one is impossible. */
        public Census build() {
            return build(row -> "Row " + row + " of the census");
        }

        /** The same, with the caller's names for the rows in messages. */
        @Internal
        public Census build(IntFunction<String> place) {
            CensusColumns given = new CensusColumns(
                    times, caught, released, recaptured, seenAgain, newlyMarked, Map.copyOf(tables)::get);
            return new Census(given.checked(place), Origin.MEMORY);
        }

        /** Says how many occasions the census will have. */
        @Override
        public String toString() {
            return "A builder of a census with " + Words.count(caught.length, "occasion");
        }
    }

    /** The time of each occasion: 1, 2, 3 and so on, unless others were given. */
    public double[] times() {
        return columns().times().clone();
    }

    /** The same table with these gaps between the occasions. */
    public Census withIntervals(double... intervals) {
        Require.nonNull(intervals, "intervals");
        return new Census(
                new CensusColumns(
                        Counts.timesFrom(intervals, occasions()),
                        columns().caught(),
                        columns().released(),
                        columns().recaptured(),
                        columns().seenAgain(),
                        columns().newlyMarked(),
                        columns().tables()),
                origin);
    }

    /** The animals caught on each occasion, marked or not. */
    public double[] caught() {
        return columns().caught().clone();
    }

    /** The animals that went back after each occasion bearing a mark, old or new. */
    public double[] released() {
        return columns().released().clone();
    }

    /** False for a table of all marks, which does not count animals. */
    public boolean hasRecaptured() {
        return columns().recaptured() != null;
    }

    /**
     * The animals in each catch that already bore a mark. A table without them refuses; see {@link #hasRecaptured}.
     */
    public double[] recaptured() {
        return present(columns().recaptured(), "a recaptured column").clone();
    }

    /**
     * The animals released on each occasion that were caught again later. A table that does not give them refuses.
     */
    public double[] seenAgain() {
        return present(columns().seenAgain(), "a seen_again column or last_caught_* columns")
                .clone();
    }

    /**
     * The column for the test of Leslie, Chitty and Chitty, with NaN where it is not known. A table without it
     * refuses.
     */
    public double[] newlyMarked() {
        return present(columns().newlyMarked(), "a newly_marked column").clone();
    }

    /** The animals caught before and after each occasion but not on it. */
    public double[] missed() {
        return CensusColumns.missed(recaptured(), seenAgain());
    }

    /** The marked animals at large before each occasion, if none has died. */
    public double[] markedBefore() {
        return CensusColumns.markedBefore(recaptured(), columns().released());
    }

    /** Whether {@link #breakdown(Breakdown)} has an answer for this kind. */
    public boolean has(Breakdown kind) {
        Require.nonNull(kind, "kind");
        return columns().tables().get(kind) != null;
    }

    /** Each occasion's catch by earlier occasion: row i, from 0, has i entries. */
    public double[][] breakdown(Breakdown kind) {
        Require.nonNull(kind, "kind");
        return Arrays.stream(present(columns().tables().get(kind), kind.columns + " columns"))
                .map(double[]::clone)
                .toArray(double[][]::new);
    }

    private static <T> T present(@Nullable T column, String wanted) {
        if (column == null) {
            throw new InvalidInputException(
                    "This analysis needs capture histories or a census with " + wanted + ", which this table lacks.");
        }
        return column;
    }

    @Override
    public int occasions() {
        return columns().caught().length;
    }

    @Override
    public double captured() {
        return Vectors.sum(columns().caught()) - Vectors.sum(recaptured());
    }

    @Override
    public double losses() {
        return Vectors.sum(columns().caught()) - Vectors.sum(columns().released());
    }

    @Override
    public Origin origin() {
        return origin;
    }

    @Override
    public Census withOrigin(Origin origin) {
        Require.nonNull(origin, "origin");
        return new Census(columns, fault, spacing, origin);
    }

    @Override
    public Census census() {
        return this;
    }

    /** Says how many occasions the census has. */
    @Override
    public String toString() {
        return columns == null ? "An impossible census" : "A census of " + Words.count(occasions(), "occasion");
    }
}
