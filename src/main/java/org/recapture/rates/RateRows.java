package org.recapture.rates;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.columns.Pivots;
import org.recapture.data.Covariate;
import org.recapture.data.Patterns;
import org.recapture.formula.Coding;
import org.recapture.stats.Vectors;

/** Evaluates the columns of a rate for the units of a frame, and picks a few rows that span all the others. */
final class RateRows {
    private static final int MOST_ENTRIES = 12_000_000;

    private final RateFrame frame;
    private final Rate rate;
    private final Map<List<Coding>, double[]> byUnit = new ConcurrentHashMap<>();

    RateRows(RateFrame frame, Rate rate) {
        this.frame = frame;
        this.rate = rate;
    }

    /** The product of some codings for each row of the units. */
    double[] byUnit(List<Coding> codings) {
        requireRoom((long) byUnit.size() * frame.groupOf.length);
        return byUnit.computeIfAbsent(codings, key -> Coding.product(key, frame.units::get, frame.groupOf.length));
    }

    private void requireRoom(long entries) {
        if (entries > MOST_ENTRIES) {
            throw new InvalidInputException(Message.of(
                    "The design of " + rate.name() + " has more than " + MOST_ENTRIES
                            + " entries, which is the limit. Use fewer levels or interactions, or merge occasions with ",
                    Setting.POOL,
                    "."));
        }
    }

    double[] row(List<RateColumn> columns, RateDesign.Place place) {
        return row(columns, place.cell(), codings -> byUnit(codings)[place.unit()]);
    }

    static double[] row(List<RateColumn> columns, Cell cell, ToDoubleFunction<List<Coding>> ofUnit) {
        return Vectors.of(columns.size(), j -> {
            double weight = columns.get(j).weight(cell);
            return weight == 0
                    ? 0
                    : weight * ofUnit.applyAsDouble(columns.get(j).ofUnit(cell));
        });
    }

    double[][] rows(List<RateColumn> columns, List<RateDesign.Place> places) {
        requireRoom((long) places.size() * columns.size());
        return places.stream().map(place -> row(columns, place)).toArray(double[][]::new);
    }

    /** A group's cells, with or without those of new units. */
    List<Cell> cells(int group, boolean withNew) {
        return IntStream.range(0, rate.count() * (withNew ? 2 : 1))
                .mapToObj(i -> new Cell(group, i % rate.count(), i >= rate.count()))
                .toList();
    }

    /** The different products of codings that some columns have in some cells. */
    static Set<List<Coding>> codings(List<RateColumn> columns, List<Cell> cells) {
        Set<List<Coding>> found = new LinkedHashSet<>();
        for (RateColumn column : columns) {
            for (Cell cell : cells) {
                if (column.weight(cell) != 0) {
                    found.add(column.ofUnit(cell));
                }
            }
        }
        return found;
    }

    /** Places whose rows span all the others: every cell, for a few units of each group. */
    List<RateDesign.Place> spanningPlaces(List<RateColumn> columns, boolean withNew) {
        List<RateDesign.Place> places = new ArrayList<>();
        for (int group = 0; group < frame.groups.size(); group++) {
            List<Cell> cells = cells(group, withNew);
            for (int unit : spanningUnits(group, codings(columns, cells))) {
                cells.forEach(cell -> places.add(new RateDesign.Place(unit, cell)));
            }
        }
        return places;
    }

    private int[] spanningUnits(int group, Set<List<Coding>> codings) {
        List<Covariate> parts = codings.stream()
                .map(own -> new Covariate("", byUnit(own), List.of(), false))
                .toList();
        Patterns patterns = Patterns.of(parts, frame.groupOf.length, unit -> frame.groupOf[unit] == group);
        int[] units = patterns.examples();
        double[][] rows = Arrays.stream(units)
                .mapToObj(unit -> Vectors.of(parts.size(), j -> parts.get(j).value(unit)))
                .toArray(double[][]::new);
        return Arrays.stream(Pivots.of(rows)).map(pivot -> units[pivot]).toArray();
    }
}
