package org.recapture.bayes;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Warnings;
import org.recapture.Words;
import org.recapture.data.CaptureData;
import org.recapture.data.Counts;
import org.recapture.data.Histories;
import org.recapture.design.Schema;

/**
 * The different histories of the lists that have a unit, as bit masks.
 *
 * @param numbers those lists' numbers in the data
 */
record ListedUnits(Histories data, int[] numbers, int[] histories, double[] counts) {
    static ListedUnits of(CaptureData given, int mostLists, Message remedy) {
        Histories data = given.histories();
        Counts.requireOccasions(data.occasions(), 2, Schema.MOST_OCCASIONS, "A Bayesian estimate from lists");
        double[] sizes = data.summary().captures();
        int[] numbers = IntStream.rangeClosed(1, data.occasions())
                .filter(list -> sizes[list - 1] > 0)
                .toArray();
        if (numbers.length > mostLists) {
            throw new InvalidInputException(Message.of(
                    "The data have " + numbers.length + " lists, and this model takes at most " + mostLists
                            + ". Choose some using ",
                    Setting.KEEP,
                    remedy,
                    "."));
        }
        return new ListedUnits(
                data,
                numbers,
                data.rows().stream()
                        .mapToInt(row -> IntStream.range(0, numbers.length)
                                .map(j -> row.history().caught(numbers[j]) ? 1 << j : 0)
                                .sum())
                        .toArray(),
                data.counts());
    }

    int size() {
        return numbers.length;
    }

    double seen() {
        return data.captured();
    }

    boolean hasOverlap() {
        return Arrays.stream(histories).anyMatch(history -> Integer.bitCount(history) > 1);
    }

    List<String> warnings() {
        List<String> empty = IntStream.rangeClosed(1, data.occasions())
                .filter(list -> Arrays.binarySearch(numbers, list) < 0)
                .mapToObj(list -> data.occasionNames().get(list - 1))
                .toList();
        Warnings.Builder warnings = Warnings.builder().addAll(Counts.lossWarning(data));
        if (!empty.isEmpty()) {
            warnings.add("Dropped, because it has no unit: the list " + Words.list(empty)
                    + ". The others keep their numbers.");
        }
        return warnings.build();
    }
}
