package org.recapture.survival;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recapture.data.Covariate;
import org.recapture.data.History;
import org.recapture.data.Patterns;
import org.recapture.data.Units;
import org.recapture.rates.RateFrame;
import org.recapture.stats.Vectors;

/**
 * The sufficient statistics of the units that share a group and covariates, as the counts that are not 0.
 *
 * @param unit a row of the frame that has the pattern
 * @param events each count's kind times the number of occasions, plus its occasion from 0
 * @param first the earliest release
 */
record Releases(int unit, int first, int[] events, double[] counts) {
    /** Known to have survived the interval, which for a new unit is its first. */
    static final int SURVIVED = 0;

    static final int SURVIVED_NEW = 1;

    /** Caught or missed at the interval's end, when known to be alive. */
    static final int CAUGHT = 2;

    static final int MISSED = 3;

    /** Released at the interval's start and never seen again. */
    static final int GONE = 4;

    static final int GONE_NEW = 5;

    /** Released at the interval's start. These add nothing to the likelihood. */
    static final int RELEASED = 6;

    static final int RELEASED_NEW = 7;

    /** The last occasion, from 0, on which a marked unit was caught; 0 if none was. */
    int lastRecapture(int occasions) {
        return Arrays.stream(events)
                .filter(event -> event / occasions == CAUGHT)
                .map(event -> event % occasions + 1)
                .max()
                .orElse(0);
    }

    /** The units released, old or new. */
    double released(int occasions) {
        return IntStream.range(0, events.length)
                .filter(e -> events[e] / occasions >= RELEASED)
                .mapToDouble(e -> counts[e])
                .sum();
    }

    /** The patterns of each group that have a release. */
    static List<List<Releases>> of(RateFrame frame, List<Covariate> covariates, boolean tellsNew) {
        Patterns patterns = Patterns.of(
                Stream.concat(Stream.of(frame.groupCovariate()), covariates.stream())
                        .toList(),
                frame.groupOf.length,
                row -> true);
        int[] order = IntStream.range(0, frame.groupOf.length)
                .mapToLong(row -> (long) patterns.ofRow()[row] << 32 | row)
                .sorted()
                .mapToInt(key -> (int) key)
                .toArray();
        List<List<Releases>> groups = Stream.<List<Releases>>generate(ArrayList::new)
                .limit(frame.groups.size())
                .toList();
        int occasions = frame.occasions();
        double[] tally = new double[(RELEASED_NEW + 1) * occasions];
        for (int i = 0; i < order.length; i++) {
            add(frame.units.rows().get(order[i]), tellsNew, tally);
            if (i + 1 == order.length || patterns.ofRow()[order[i + 1]] != patterns.ofRow()[order[i]]) {
                int[] events = IntStream.range(0, tally.length)
                        .filter(event -> tally[event] > 0)
                        .toArray();
                if (events.length > 0) {
                    groups.get(frame.groupOf[order[i]])
                            .add(new Releases(
                                    order[i],
                                    Arrays.stream(events)
                                            .map(event -> event % occasions)
                                            .min()
                                            .orElseThrow(),
                                    events,
                                    Vectors.select(tally, events)));
                }
                Arrays.fill(tally, 0);
            }
        }
        return groups;
    }

    private static void add(Units.Row row, boolean tellsNew, double[] tally) {
        History history = Objects.requireNonNull(row.history());
        int occasions = history.occasions();
        int first = history.first() - 1;
        int last = history.last() - 1;
        for (int i = first; i <= last && i < occasions - 1; i++) {
            int isNew = tellsNew && i == first ? 1 : 0;
            double count = row.count() - (i == last ? row.lost() : 0);
            tally[((i == last ? GONE : SURVIVED) + isNew) * occasions + i] += count;
            tally[(RELEASED + isNew) * occasions + i] += history.caught(i + 1) ? count : 0;
            tally[(history.caught(i + 2) ? CAUGHT : MISSED) * occasions + i] += i < last ? count : 0;
        }
    }
}
