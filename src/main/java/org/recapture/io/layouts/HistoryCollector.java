package org.recapture.io.layouts;

import java.util.List;
import java.util.Map;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.data.CaptureData;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.io.bytes.Limits;
import org.recapture.io.bytes.Source;

/** Gathers a file's histories by stratum, within the limits, and remarks on the rows that add no unit. */
final class HistoryCollector {
    final Strata<Histories.Builder> strata;

    private final Source source;
    private final int limit;
    private int distinct;
    private double neverCaught;
    private long firstNeverCaught;
    private boolean fractional;

    HistoryCollector(Source source, List<String> occasions) {
        if (occasions.size() > Limits.OCCASIONS) {
            throw source.error("there are " + occasions.size() + " occasions, and the limit is " + Limits.OCCASIONS
                    + ". Merge them, using withPeriod(...) for an event log.");
        }
        this.source = source;
        List<String> names = List.copyOf(occasions);
        strata = new Strata<>(source, () -> Histories.builder(names));
        limit = Limits.histories(occasions.size());
    }

    void add(long line, String stratum, History history, double count, boolean lost) {
        Histories.Builder builder = strata.named(stratum);
        if (history.first() == 0) {
            firstNeverCaught = neverCaught == 0 ? line : firstNeverCaught;
            neverCaught += count;
            return;
        }
        if (count != Math.rint(count) && !fractional) {
            fractional = true;
            source.warn("some counts are not whole, such as " + Words.number(count) + " on line " + line
                    + ". They are used as they are.");
        }
        distinct -= builder.size();
        distinct += (lost ? builder.addLost(history, count) : builder.add(history, count)).size();
        if (distinct > limit) {
            throw tooMany(source, line, limit);
        }
    }

    static InvalidInputException tooMany(Source source, long line, int limit) {
        return source.error(
                line,
                "there are more than " + limit
                        + " different histories, which is the limit. Use fewer occasions, or split the file.");
    }

    Map<String, CaptureData> finish(String layout) {
        warnOfUncaught();
        return strata.finish(layout, Histories.Builder::build);
    }

    void warnOfUncaught() {
        if (neverCaught > 0) {
            source.warn("left out " + Words.count(neverCaught, "unit") + " with no capture, the first on line "
                    + firstNeverCaught + ". Only units seen at least once are data.");
        }
    }
}
