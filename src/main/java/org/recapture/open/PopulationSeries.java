package org.recapture.open;

import java.util.Optional;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.stats.Estimate;

/** Estimates by period. Periods are numbered from 1, and interval i runs from period i to i + 1. What is not estimable is empty. */
public interface PopulationSeries {
    /** The number of periods, which is one more than the number of intervals. */
    int periods();

    /** The chance that a unit present in a period is caught in it at least once. */
    Optional<Estimate> captureProbability(int period);

    /** The number of units present in a period, whether caught or not. */
    Optional<Estimate> abundance(int period);

    /** The chance that a unit present at the start of an interval is still present at its end. Leaving for good counts as death. */
    Optional<Estimate> survival(int interval);

    /** The units that join during an interval and are present at its end. */
    Optional<Estimate> arrivals(int interval);

    /** The ratio of the abundances at an interval's two ends. */
    Optional<Estimate> growth(int interval);

    /** Turns a number from 1 into an index, with the library's error if it is out of range. */
    @Internal
    static int index(int number, int count) {
        if (number < 1 || number > count) {
            throw new InvalidInputException(
                    "There is no period or interval " + number + ". Choose from 1 to " + count + ".");
        }
        return number - 1;
    }
}
