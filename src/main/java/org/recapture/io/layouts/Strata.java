package org.recapture.io.layouts;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Words;
import org.recapture.data.CaptureData;
import org.recapture.data.Census;
import org.recapture.data.Frequencies;
import org.recapture.data.Origin;
import org.recapture.io.bytes.Limits;
import org.recapture.io.bytes.Source;
import org.recapture.io.cells.Cells;
import org.recapture.io.cells.LevelSpellings;

/** Collects something for each stratum of a file. Without a strata column there is one, with an empty name. */
final class Strata<T> {
    private final Source source;
    private final Function<String, T> empty;
    private final Map<String, T> parts = new HashMap<>();

    Strata(Source source, Function<String, T> empty) {
        this.source = source;
        this.empty = empty;
    }

    T named(String name) {
        T part = parts.get(name);
        if (part == null) {
            if (parts.size() == Limits.STRATA || name.length() > Limits.ID_LENGTH) {
                throw source.error(Message.of(
                        "the ",
                        Setting.STRATA,
                        " column has more than " + Limits.STRATA + " values, or one of over " + Limits.ID_LENGTH
                                + " characters, at " + Words.quote(name) + ". Choose a column of groups."));
            }
            part = empty.apply(name);
            parts.put(name, part);
        }
        return part;
    }

    int size() {
        return parts.size();
    }

    /** Each stratum's data, in the natural order of their names, with the source's origin. */
    Map<String, CaptureData> finish(String layout, Function<T, CaptureData> build) {
        return finish(layout, build, CovariateColumns.none(source));
    }

    /** The same for tables of totals, where one stratum's impossible counts are its own error while another's are possible. */
    Map<String, CaptureData> finishEach(String layout, Function<T, Census> build) {
        List<InvalidInputException> faults = new ArrayList<>();
        Map<String, CaptureData> strata = finish(layout, part -> {
            try {
                return build.apply(part);
            } catch (InvalidInputException impossible) {
                faults.add(impossible);
                return Census.impossible(impossible.message());
            }
        });
        if (faults.size() == strata.size()) {
            throw faults.get(0);
        }
        return strata;
    }

    Map<String, CaptureData> finish(String layout, Function<T, CaptureData> build, CovariateColumns covariates) {
        covariates.settle();
        List<String> names = new ArrayList<>(parts.keySet());
        if (names.size() > 1) {
            names.sort(Cells::compareNaturally);
        }

        Map<String, CaptureData> strata = new LinkedHashMap<>();

        boolean anyUnit = false;
        for (String name : names) {
            CaptureData data = covariates.attach(name, build.apply(named(name)));
            parts.remove(name);
            strata.put(name, data);
            anyUnit |= data instanceof Census
                    || data.captured() > 0
                    || (data instanceof Frequencies counts && counts.units(0) > 0);
        }
        LevelSpellings.doubt("the strata", names).ifPresent(source::warn);
        if (!anyUnit) {
            throw source.error(Message.of(
                    "no unit has a capture, so there are no data. Check the counts, or name the occasions using ",
                    Setting.COLUMNS,
                    "."));
        }
        Origin origin = source.origin(layout);
        for (Map.Entry<String, CaptureData> stratum : strata.entrySet()) {
            stratum.setValue(stratum.getValue().withOrigin(origin));
        }
        return Collections.unmodifiableMap(strata);
    }
}
