package org.recapture.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.recapture.Words;
import org.recapture.data.CaptureData;
import org.recapture.data.Census;
import org.recapture.report.charts.Charts;
import org.recapture.report.document.Block;
import org.recapture.report.document.Chart;
import org.recapture.report.document.Columns;
import org.recapture.report.document.Field;
import org.recapture.report.document.Value;
import org.recapture.stats.Estimate;

/**
 * The periods of an open study as its tables and charts name them.
 *
 * @param names the occasions' own, such as years, or else their numbers
 */
record Timeline(String noun, List<String> names) {
    private static final int LATEST_YEAR = 3000;

    /** For data whose periods are their occasions. A census has times in the place of names. */
    static Timeline of(String noun, CaptureData data) {
        if (data instanceof Census census) {
            // Dates are kept as numbers of days, which mean nothing to a reader.
            double[] times = census.times();
            return times[0] > LATEST_YEAR
                    ? numbered(noun, times.length)
                    : new Timeline(
                            noun, Arrays.stream(times).mapToObj(Words::number).toList());
        }
        List<String> names = data.occasionNames();
        boolean onlyNumbered =
                IntStream.range(0, names.size()).allMatch(j -> names.get(j).matches("\\D{0,3}0*" + (j + 1)));
        return onlyNumbered ? numbered(noun, names.size()) : new Timeline(noun, names);
    }

    static Timeline numbered(String noun, int count) {
        return new Timeline(
                noun,
                IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toList());
    }

    private boolean isNamed() {
        return !equals(numbered(noun, names.size()));
    }

    /** A row for each period. Warnings call it by its number, so that is shown beside its name. */
    Columns<Integer> periods() {
        Columns<Integer> table = Columns.numbered(noun, names.size());
        return (isNamed() ? table.add(Field.of("", "name"), i -> Value.of(names.get(i))) : table).asSteps();
    }

    /** A row for each interval, from one period to the next. */
    Columns<Integer> intervals() {
        Columns<Integer> table = Columns.of(
                        IntStream.range(0, names.size() - 1).boxed().toList())
                .add(Field.of("", "interval"), i -> Value.of((i + 1) + " -> " + (i + 2)));
        return (isNamed() ? table.add(Field.of("", "from"), i -> Value.of(names.get(i))) : table).asSteps();
    }

    Block.Table byPeriod(String key, String title, int decimals, List<Optional<Estimate>> values) {
        return periods().estimates(Field.of(key, "estimate", decimals), values).series(title);
    }

    Block.Table byInterval(String key, String title, int decimals, List<Optional<Estimate>> values) {
        return intervals()
                .estimates(Field.of(key, "estimate", decimals), values)
                .series(title);
    }

    Optional<Chart> chartByPeriod(String quantity, List<Optional<Estimate>> values, double level) {
        return Charts.overTime(
                quantity, Character.toUpperCase(noun.charAt(0)) + noun.substring(1), names, values, level);
    }

    Optional<Chart> chartByInterval(String quantity, List<Optional<Estimate>> values, double level) {
        return Charts.overTime(quantity, "From this " + noun + " to the next", names, values, level);
    }
}
