package org.recapture.io.doubts;

import java.util.Collections;
import java.util.Optional;
import java.util.stream.IntStream;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.data.Histories;
import org.recapture.data.History;

/**
 * Doubts histories that are pairs of codes, live and dead, as MARK keeps recoveries and known fates. No unit is first
 * caught in an even place, and none is caught after a 1 in one.
 */
public final class LiveDeadPairs {
    private static final double CHANCE = 1e-4;

    private boolean possible = true;
    private int occasions;
    private double lateStarts;
    private double deaths;
    private double releases;
    private double returns;

    public void add(Histories data) {
        occasions = data.occasions();
        possible &= occasions >= 4 && occasions % 2 == 0;
        for (int i = 0; possible && i < data.rows().size(); i++) {
            add(data.rows().get(i).history(), data.rows().get(i).count());
        }
    }

    private void add(History history, double count) {
        possible &= history.first() % 2 == 1;
        lateStarts += history.first() > 1 ? count : 0;
        for (int place = history.first(); place < occasions; place++) {
            if (history.caught(place) && place % 2 == 0) {
                possible &= place == history.last();
                deaths += count;
            } else if (history.caught(place)) {
                releases += count;
                returns += place < history.last() ? count : 0;
            }
        }
    }

    public Optional<Message> doubt() {
        // Were the even places occasions, about half of the late starts would be there, and their units would return as
        // others do.
        double chance = Math.pow(0.5, lateStarts) * Math.pow(1 - returns / (releases + 1), deaths);
        if (!possible || !(chance < CHANCE)) {
            return Optional.empty();
        }
        Object[] live =
                IntStream.range(0, occasions / 2).mapToObj(pair -> 2 * pair + 1).toArray();
        Object[] gaps = Collections.nCopies(occasions / 2 - 1, 1).toArray();
        return Optional.of(Message.of(
                "no history starts in an even place, or goes on after a 1 in one. They look like pairs of codes, live and dead, and read as "
                        + occasions
                        + " occasions they give results that mean nothing. Known fates and dead recoveries are not modelled here; if the odd places are live recaptures, keep those alone using ",
                Setting.KEEP.with(live),
                " ",
                Setting.INTERVALS.with(gaps),
                "."));
    }
}
