package org.recapture.data;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Require;
import org.recapture.Setting;
import org.recapture.Words;

/** How many units were caught once, twice and so on, with no record of when. */
public final class Frequencies implements CaptureData {
    private static final int UNSTATED = 0;
    private static final int UNBOUNDED = -1;

    private final NavigableMap<Integer, Double> units;
    private final int occasions;
    private final Origin origin;
    private final Units covariates;

    private Frequencies(NavigableMap<Integer, Double> units, int occasions, Origin origin, Units covariates) {
        this.covariates = covariates;
        this.units = units;
        this.occasions = occasions;
        this.origin = origin;
    }

    /** From the numbers of units caught once, twice and so on. */
    public static Frequencies of(double... units) {
        Require.nonNull(units, "units");
        Map<Integer, Double> byCaptures = new HashMap<>();
        for (int i = 0; i < units.length; i++) {
            byCaptures.put(i + 1, units[i]);
        }
        return of(byCaptures);
    }

    /** From the number of units for each number of captures. Only Leslie's test uses the units with 0 captures. */
    public static Frequencies of(Map<Integer, Double> unitsByCaptures) {
        Require.noNulls(unitsByCaptures, "unitsByCaptures");
        NavigableMap<Integer, Double> units = new TreeMap<>();
        unitsByCaptures.forEach((captures, count) -> {
            Counts.check(captures, "A number of captures");
            if (Counts.check(count, "The number of units with " + Words.count(captures, "capture")) > 0) {
                units.put(captures, count);
            }
        });
        return new Frequencies(Collections.unmodifiableNavigableMap(units), UNSTATED, Origin.MEMORY, Units.NONE);
    }

    /**
     * From each unit's number of captures, with covariates in the same order.
     *
     * @since 0.2.0
     */
    public static Frequencies ofUnits(int[] captures, Covariate... covariates) {
        Require.nonNull(captures, "captures");
        Require.noNulls(covariates, "covariates");
        return of(Arrays.stream(captures).boxed().collect(Collectors.toMap(k -> k, k -> 1.0, Double::sum)))
                .withUnits(new Units(
                        Arrays.stream(captures)
                                .mapToObj(k -> new Units.Row(null, k, 1, 0))
                                .toList(),
                        List.of(covariates),
                        List.of()));
    }

    @Internal
    public Frequencies withUnits(Units others) {
        return new Frequencies(units, occasions, origin, others);
    }

    @Internal
    @Override
    public Units units() {
        return covariates;
    }

    /** The same counts from a study with this many occasions. */
    public Frequencies withOccasions(int count) {
        if (count < Math.max(1, mostCaptures())) {
            throw new InvalidInputException(Message.of(
                    "A unit has " + Words.count(mostCaptures(), "capture") + ", which " + Words.count(count, "occasion")
                            + " cannot give. Raise ",
                    Setting.OCCASIONS,
                    ", or use ",
                    Setting.UNBOUNDED_OCCASIONS,
                    "."));
        }
        return new Frequencies(units, count, origin, covariates);
    }

    /** The same counts from a study in continuous time, where captures have no upper limit. */
    public Frequencies withUnboundedOccasions() {
        return new Frequencies(units, UNBOUNDED, origin, covariates);
    }

    /** Whether captures happen in continuous time, so that a unit can have any number of them. */
    public boolean isUnbounded() {
        return occasions == UNBOUNDED;
    }

    /** Whether {@link #occasions()} has an answer. */
    public boolean hasOccasions() {
        return occasions > 0;
    }

    @Override
    public int occasions() {
        if (!hasOccasions()) {
            throw new InvalidInputException(
                    isUnbounded()
                            ? Message.of(
                                    "This analysis needs a number of occasions, and these are unbounded. Give ",
                                    Setting.OCCASIONS,
                                    ".")
                            : Message.of(
                                    "The data give only the numbers of captures. Say how many occasions there were using ",
                                    Setting.OCCASIONS,
                                    ", or ",
                                    Setting.UNBOUNDED_OCCASIONS,
                                    " for continuous time."));
        }
        return occasions;
    }

    /** The number of units with exactly this many captures. */
    public double units(int captures) {
        return units.getOrDefault(captures, 0.0);
    }

    /** The positive numbers of units, by their number of captures. */
    public NavigableMap<Integer, Double> unitsByCaptures() {
        return units;
    }

    /** The largest number of captures of any unit; 0 if there is no unit. */
    public int mostCaptures() {
        return units.isEmpty() ? 0 : units.lastKey();
    }

    /** The sum over the units with a capture of a function of their number of captures. */
    @Internal
    public double sum(IntToDoubleFunction ofCaptures) {
        double sum = 0;
        for (Map.Entry<Integer, Double> entry : units.tailMap(1).entrySet()) {
            sum += entry.getValue() * ofCaptures.applyAsDouble(entry.getKey());
        }
        return sum;
    }

    @Override
    public double captured() {
        return sum(captures -> 1);
    }

    @Override
    public Origin origin() {
        return origin;
    }

    @Override
    public Frequencies withOrigin(Origin origin) {
        Require.nonNull(origin, "origin");
        return new Frequencies(units, occasions, origin, covariates);
    }

    @Override
    public Frequencies frequencies() {
        return this;
    }

    /** Frequencies are equal if they have the same occasions and the same units. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Frequencies data && occasions == data.occasions && units.equals(data.units);
    }

    /** Agrees with {@link #equals}. */
    @Override
    public int hashCode() {
        return units.hashCode();
    }

    /** The number of units seen, and how many were caught once, twice and so on. */
    @Override
    public String toString() {
        return Words.count(captured(), "unit") + " by number of captures: " + units;
    }
}
