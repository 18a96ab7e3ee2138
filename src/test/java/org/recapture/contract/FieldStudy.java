package org.recapture.contract;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.recapture.data.Covariate;
import org.recapture.data.Histories;
import org.recapture.data.OccasionCovariates;
import org.recapture.stats.Distributions;

/** A simulated study whose units have a sex and a mass, and whose occasions have an effort. It can be written down in several ways. */
record FieldStudy(List<Unit> units, double[] effort) {
    static final int OCCASIONS = 5;

    record Unit(String history, String sex, double mass) {}

    static FieldStudy closed(int size, long seed) {
        return simulate(size, seed, false);
    }

    static FieldStudy open(int size, long seed) {
        return simulate(size, seed, true);
    }

    private static FieldStudy simulate(int size, long seed, boolean open) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] effort = {2, 5, 3, 6, 4};
        List<Unit> units = new ArrayList<>();
        for (int unit = 0; unit < size; unit++) {
            boolean male = random.nextBoolean();
            int mass = random.nextInt(-4, 5);
            int entry = open && random.nextBoolean() ? random.nextInt(1, OCCASIONS) : 0;
            double own = (male ? 0.5 : 0) + 0.12 * mass + (open ? 0 : 0.6 * random.nextGaussian());
            StringBuilder history = new StringBuilder();
            boolean alive = true;
            for (int j = 0; j < OCCASIONS; j++) {
                alive &= !open || j <= entry || random.nextDouble() < 0.7;
                boolean caught = alive
                        && j >= entry
                        && random.nextDouble() < Distributions.logistic(own + 0.1 * effort[j] - 0.8);
                history.append(caught ? '1' : '0');
            }
            units.add(new Unit(history.toString(), male ? "M" : "F", mass));
        }
        return new FieldStudy(units, effort);
    }

    /** Every number on another scale or origin. They are whole, so a shift loses no digit. */
    FieldStudy recoded(DoubleUnaryOperator change) {
        return new FieldStudy(
                units.stream()
                        .map(unit -> new Unit(unit.history, unit.sex, change.applyAsDouble(unit.mass)))
                        .toList(),
                Arrays.stream(effort).map(change).toArray());
    }

    FieldStudy shuffled() {
        List<Unit> others = new ArrayList<>(units);
        Collections.shuffle(others, new Random(1));
        return new FieldStudy(others, effort);
    }

    /** With the other sex as the first level. */
    FieldStudy relabelled() {
        return new FieldStudy(
                units.stream()
                        .map(unit -> new Unit(unit.history, unit.sex.replace("F", "W"), unit.mass))
                        .toList(),
                effort);
    }

    Histories histories() {
        return Histories.of(
                units.stream().map(Unit::history).toList(),
                Covariate.categorical("sex", units.stream().map(Unit::sex).toArray(String[]::new)),
                Covariate.numeric("mass", units.stream().mapToDouble(Unit::mass).toArray()));
    }

    /** The sex alone, which is not recorded for the lightest and the heaviest. */
    Histories withGaps() {
        double middle = units.stream().mapToDouble(Unit::mass).average().orElseThrow();
        double reach = units.stream()
                .mapToDouble(unit -> Math.abs(unit.mass - middle))
                .max()
                .orElseThrow();
        String[] sex = units.stream()
                .map(unit -> Math.abs(unit.mass - middle) > 0.8 * reach ? "" : unit.sex)
                .toArray(String[]::new);
        return Histories.of(
                units.stream().map(Unit::history).toList(),
                Covariate.categorical("sex", sex).withMissingEstimated());
    }

    /** The males and then the others, whatever those are called. */
    Map<String, Histories> groups() {
        Map<String, Histories> groups = new TreeMap<>();
        units.stream()
                .collect(Collectors.groupingBy(unit -> unit.sex.equals("M") ? "males" : "others"))
                .forEach((name, own) -> groups.put(name, new FieldStudy(own, effort).histories()));
        return groups;
    }

    OccasionCovariates byOccasion() {
        return OccasionCovariates.none().with("effort", effort);
    }
}
