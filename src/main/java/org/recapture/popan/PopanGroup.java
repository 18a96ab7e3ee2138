package org.recapture.popan;

import java.util.List;
import java.util.stream.Stream;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Words;
import org.recapture.data.CaptureData;
import org.recapture.data.Census;
import org.recapture.data.Counts;
import org.recapture.design.Schema;
import org.recapture.stats.Vectors;

/** One group's sufficient statistics for the superpopulation model, by occasion. */
public record PopanGroup(
        double[] intervals,
        double[] caught,
        double[] recaptured,
        double[] released,
        double[] seenAgain,
        double[] missed) {
    public static PopanGroup of(String name, CaptureData data) {
        Census census = data.census();
        int occasions = census.occasions();
        Counts.requireOccasions(occasions, 3, Schema.MOST_OCCASIONS, "The superpopulation model");
        if (census.captured() == 0) {
            throw new InvalidInputException(
                    "The group " + Words.quote(name) + " has no units. Remove it from the data.");
        }
        double[] missed = census.missed();
        if (missed[occasions - 1] + census.seenAgain()[occasions - 1] > 0) {
            throw new InvalidInputException(Message.of(
                    "The census counts more animals as seen again than it has recaptures. Give the later occasions too, or use ",
                    Setting.JOLLY_SEBER,
                    "."));
        }
        double[] times = census.times();
        return new PopanGroup(
                Vectors.of(occasions - 1, i -> times[i + 1] - times[i]),
                census.caught(),
                census.recaptured(),
                census.released(),
                census.seenAgain(),
                missed);
    }

    public int occasions() {
        return caught.length;
    }

    public double seen() {
        return Vectors.sum(caught) - Vectors.sum(recaptured);
    }

    public boolean hasRecaptures() {
        return Vectors.sum(recaptured) > 0;
    }

    public double lost(int occasion) {
        return caught[occasion] - released[occasion];
    }

    public List<List<Double>> counts() {
        return Stream.of(intervals, caught, recaptured, released, seenAgain)
                .map(Vectors::list)
                .toList();
    }
}
