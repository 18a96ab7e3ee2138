package org.recapture.report;

import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.recapture.Words;
import org.recapture.report.document.Display;
import org.recapture.report.document.Value;
import org.recapture.stats.Estimate;
import org.recapture.stats.Interval;

/** Says in a sentence what a quantity that may vary with time and group is, with its limits. */
final class RateSentences {
    /** More groups than this are summed up by their range. */
    private static final int MOST_NAMED = 3;

    private RateSentences() {}

    /** Such as "survival is 0.56 (95% limits 0.51 to 0.61)", or "runs from ... to ...". A lone group has an empty name. */
    static String of(String quantity, Map<String, List<Optional<Estimate>>> groups, int decimals, double level) {
        List<Estimate> all = groups.values().stream()
                .flatMap(List::stream)
                .flatMap(Optional::stream)
                .toList();
        if (all.isEmpty()) {
            return quantity + " cannot be estimated";
        }
        if (isConstant(all, decimals)) {
            return quantity + " is " + withLimits(all.get(0), decimals, level);
        }
        Map<String, List<Estimate>> byGroup = new LinkedHashMap<>();
        groups.forEach((name, values) ->
                byGroup.put(name, values.stream().flatMap(Optional::stream).toList()));
        if (groups.size() <= MOST_NAMED && byGroup.values().stream().allMatch(values -> isConstant(values, decimals))) {
            return quantity + " is "
                    + Words.and(byGroup.entrySet().stream()
                            .map(group -> withLimits(group.getValue().get(0), decimals, level) + " for "
                                    + called(group.getKey()))
                            .toList());
        }
        Comparator<Estimate> bySize = Comparator.comparingDouble(Estimate::estimate);
        return quantity + " runs from " + withLimits(Collections.min(all, bySize), decimals, level) + " to "
                + withLimits(Collections.max(all, bySize), decimals, level);
    }

    static String of(String quantity, List<Optional<Estimate>> values, int decimals, double level) {
        return of(quantity, Map.of("", values), decimals, level);
    }

    private static boolean isConstant(List<Estimate> values, int decimals) {
        return values.stream()
                        .map(value -> Display.number(value.estimate(), decimals) + " "
                                + Display.number(value.stderr(), decimals))
                        .distinct()
                        .count()
                == 1;
    }

    /** An estimate with its limits, or with the reason that it has none. */
    static String withLimits(Estimate value, int decimals, double level) {
        Interval limits = value.interval(level);
        String number = Display.number(value.estimate(), decimals);
        if (limits.lower() == limits.upper()) {
            return number + " (with an error of 0, which does not make it certain)";
        }
        if (!Double.isNaN(limits.lower())) {
            return number + " (" + Display.percent(level) + " limits " + Display.range(limits, decimals) + ")";
        }
        return number + (value.stderr() == 0 ? " (on a bound, with no limits)" : " (no limits)");
    }

    /** The range of some values, for a cell of a table: one number, or two. */
    static Value span(List<Optional<Estimate>> values, int decimals) {
        DoubleSummaryStatistics range = values.stream()
                .flatMap(Optional::stream)
                .mapToDouble(Estimate::estimate)
                .summaryStatistics();
        String least = Display.number(range.getMin(), decimals);
        String most = Display.number(range.getMax(), decimals);
        return range.getCount() == 0 ? Value.empty() : Value.of(least.equals(most) ? least : least + " to " + most);
    }

    /** A bare number after "for" would read as a count. */
    private static String called(String group) {
        return group.matches("\\d{1,2}") ? "group " + group : group;
    }
}
