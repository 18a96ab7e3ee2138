package org.recapture.data;

import java.util.Map;
import java.util.function.Function;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.stats.Vectors;

/** What the groups of a joint fit must have in common. */
@Internal
public final class Groups {
    private Groups() {}

    public static void requireAlike(Map<String, ? extends CaptureData> groups, Function<CaptureData, double[]> times) {
        if (groups.isEmpty()) {
            throw new InvalidInputException("There are no groups. Give at least one.");
        }
        if (groups.size() > 1
                && groups.values().stream()
                        .anyMatch(group -> group.origin().description().contains(Origin.OWN_TIMES))) {
            throw new InvalidInputException(Message.of(
                    "The groups were read each on its own times, and a joint fit needs the same occasions for all. Read them using ",
                    Setting.SHARED_TIMES,
                    "."));
        }
        if (groups.values().stream()
                        .map(times)
                        .map(own -> Vectors.list(Vectors.of(own.length, i -> own[i] - own[0])))
                        .distinct()
                        .count()
                > 1) {
            throw new InvalidInputException(
                    "The groups differ in their occasions or intervals. Give them all the same.");
        }
    }
}
