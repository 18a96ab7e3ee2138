package org.recapture.data;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Warnings;
import org.recapture.Words;

/** The rules that all counts and times obey. */
@Internal
public final class Counts {
    /** The most that one cell of a file may count. */
    @Internal
    public static final double LARGEST = 1e12;

    /** Counts add up to more. Up to here, whole numbers are exact in a double. */
    static final double LARGEST_SUM = 9e15;

    private Counts() {}

    static double check(double count, String what) {
        if (!(count >= 0 && count <= LARGEST_SUM)) {
            throw new InvalidInputException(what + " is " + Words.number(count) + ". A count must be from 0 to "
                    + Words.number(LARGEST_SUM) + ".");
        }
        return count;
    }

    static double[] checkTimes(double[] times, int occasions, IntFunction<String> place) {
        if (times.length != occasions) {
            throw new InvalidInputException(
                    "There are " + times.length + " times for " + occasions + " occasions. Give one for each.");
        }
        for (int i = 0; i < times.length; i++) {
            if (!Double.isFinite(times[i]) || (i > 0 && times[i] <= times[i - 1])) {
                throw new InvalidInputException(place.apply(i + 1) + ": the time is " + Words.number(times[i])
                        + ". Times must increase from one occasion to the next.");
            }
        }
        return times.clone();
    }

    /** The times of occasions with these gaps between them, starting at 1. */
    public static double[] timesFrom(double[] intervals, int occasions) {
        if (intervals.length != occasions - 1
                || !Arrays.stream(intervals).allMatch(gap -> gap > 0 && Double.isFinite(gap))) {
            throw new InvalidInputException("The intervals are "
                    + Words.list(
                            Arrays.stream(intervals).mapToObj(Words::number).toList()) + ". Give " + (occasions - 1)
                    + " positive gaps for the " + occasions + " occasions.");
        }
        double[] times = new double[occasions];
        Arrays.setAll(times, i -> i == 0 ? 1 : times[i - 1] + intervals[i - 1]);
        return times;
    }

    /** Checks that periods of these lengths cover the occasions, and returns the last occasion of each. */
    public static int[] periodEnds(int[] lengths, int occasions) {
        long sum = Arrays.stream(lengths).asLongStream().sum();
        if (sum != occasions || Arrays.stream(lengths).anyMatch(length -> length < 1)) {
            throw new InvalidInputException("The periods "
                    + Words.list(Arrays.stream(lengths).boxed().toList()) + " add up to " + sum + ", and the data have "
                    + occasions + " occasions. Give positive lengths that add up to " + occasions + ".");
        }
        int[] ends = lengths.clone();
        Arrays.setAll(ends, i -> lengths[i] + (i == 0 ? 0 : ends[i - 1]));
        return ends;
    }

    public static void requireOccasions(int occasions, int least, int most, String method) {
        if (occasions < least || occasions > most) {
            String need =
                    least == most ? "exactly " + least : occasions < least ? "at least " + least : "at most " + most;
            Message remedy = occasions > most
                    ? Message.of(" Choose occasions with ", Setting.KEEP, " or merge them with ", Setting.POOL, ".")
                    : Message.of(" Check how the file was read, or choose another method.");
            throw new InvalidInputException(
                    Message.of(method + " needs " + need + " occasions, and the data have " + occasions + ".", remedy));
        }
    }

    /** A warning for a method with no term for losses on capture; empty if there are none. */
    public static List<String> lossWarning(CaptureData data) {
        return data.losses() == 0
                ? List.of()
                : Warnings.of(Message.of(
                        "Losses on capture: " + Words.count(data.losses(), "unit")
                                + " not released. This method has no term for losses and treats them as released; ",
                        Setting.POPAN,
                        ", ",
                        Setting.JOLLY_SEBER,
                        " and ",
                        Setting.SCHNABEL,
                        " allow for them."));
    }
}
