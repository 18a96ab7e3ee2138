package org.recapture.io.layouts;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Words;
import org.recapture.data.CaptureData;
import org.recapture.data.Histories;
import org.recapture.data.History;
import org.recapture.data.Units;
import org.recapture.io.bytes.Limits;
import org.recapture.io.bytes.Source;
import org.recapture.io.doubts.LiveDeadPairs;

/** Gathers a file's histories by stratum, within the limits, and remarks on the rows that add no unit. */
final class HistoryCollector {
    private final Strata<Stratum> strata;

    private final Source source;
    private final int limit;
    private int distinct;
    private double neverCaught;
    private long firstNeverCaught;
    private boolean fractional;
    private final CovariateColumns covariates;

    private record Stratum(Histories.Builder histories, double[] positions) {}

    HistoryCollector(Source source, Occasions occasions, CovariateColumns covariates) {
        this(source, occasions.names().size(), stratum -> occasions, covariates);
    }

    /** For strata that have their own occasions, up to the given number. */
    HistoryCollector(
            Source source, int mostOccasions, Function<String, Occasions> occasions, CovariateColumns covariates) {
        this.covariates = covariates;
        source.refuse(
                mostOccasions > Limits.OCCASIONS,
                Message.of(
                        "there are " + mostOccasions + " occasions, and the limit is " + Limits.OCCASIONS
                                + ". For an event log, group its dates using ",
                        Setting.PERIOD,
                        "; otherwise choose fewer."));
        this.source = source;
        strata = new Strata<>(source, stratum -> {
            Occasions own = occasions.apply(stratum);
            return new Stratum(Histories.builder(own.names()), own.positions());
        });
        limit = Limits.histories(mostOccasions);
    }

    void add(long line, String stratum, History history, double count, boolean lost, List<String> cells) {
        Histories.Builder builder = strata.named(stratum).histories;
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
        if (!cells.isEmpty()) {
            covariates.add(line, stratum, Units.Row.of(history, count, lost ? count : 0), cells);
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
        LiveDeadPairs pairs = new LiveDeadPairs();
        source.atEnd(() -> pairs.doubt().ifPresent(source::warn));
        return strata.finish(
                layout,
                stratum -> {
                    Histories built = stratum.histories.build().withShownTimes(stratum.positions);
                    pairs.add(built);
                    return built;
                },
                covariates);
    }

    private void warnOfUncaught() {
        if (neverCaught > 0) {
            source.warn("left out " + Words.count(neverCaught, "unit") + " with no capture, the first on line "
                    + firstNeverCaught + ". Only units seen at least once are data.");
        }
    }
}
