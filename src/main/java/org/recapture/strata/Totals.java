package org.recapture.strata;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Reportable;
import org.recapture.Reports;
import org.recapture.Require;
import org.recapture.Steps;
import org.recapture.Words;
import org.recapture.data.CaptureData;
import org.recapture.data.CrossedStrata;
import org.recapture.stats.Estimate;

/**
 * The total over strata that were analysed apart, and its subtotals. A combination of levels with no unit is no stratum.
 *
 * <pre>{@code
 * Map<String, CaptureData> strata = CaptureFiles.readStrata(file, "region,cut(year, 2020)", ReadOptions.defaults());
 * Totals totals = Totals.of(strata, data -> ClosedModel.mt().fit(data).abundance());
 * }</pre>
 *
 * @since 0.3.0
 */
public final class Totals implements Reportable {
    private static final int MOST_NAMED = 10;

    private final Map<String, Stratum> strata = new LinkedHashMap<>();
    private final List<CrossedStrata.Column> columns;
    private final Total whole;
    private final List<Total> subtotals = new ArrayList<>();

    /** What one stratum's analysis found. */
    @Internal
    public record Stratum(String name, double captured, Optional<Estimate> abundance) {}

    /** Adds up strata that all have an estimate. */
    @Internal
    public interface Adder {
        /** The variances add, and the limits are log-normal. */
        Adder INDEPENDENT = members -> Estimate.total(
                members.stream().map(member -> member.abundance().orElseThrow()).toList(),
                members.stream().mapToDouble(Stratum::captured).sum());

        Estimate sum(List<Stratum> members);
    }

    /** The results are those of the strata that have a unit. */
    @Internal
    public Totals(CrossedStrata crossed, List<Stratum> results, Adder adder) {
        if (results.isEmpty()) {
            throw new InvalidInputException("There are no strata with a unit. Give at least one.");
        }
        results.forEach(result -> strata.put(result.name, result));
        columns = crossed.columns();
        whole = new Total("", results, adder);
        for (int column = 0; column < columns.size() && columns.size() > 1; column++) {
            addSubtotals(crossed, column, adder);
        }
    }

    private void addSubtotals(CrossedStrata crossed, int column, Adder adder) {
        Map<String, List<Stratum>> byLevel = strata.values().stream()
                .collect(Collectors.groupingBy(
                        stratum -> crossed.levelsOf(stratum.name).get(column)));
        for (String level : columns.get(column).levels()) {
            if (byLevel.containsKey(level)) {
                subtotals.add(new Total(columns.get(column).name() + " = " + level, byLevel.get(level), adder));
            }
        }
    }

    /**
     * Estimates each stratum, and adds the estimates and their variances. There are subtotals if the map is one that
     * {@code CaptureFiles} read by several columns, and not a copy of it.
     */
    public static Totals of(
            Map<String, ? extends CaptureData> strata, Function<CaptureData, Optional<Estimate>> estimator) {
        Require.noNulls(strata, "strata");
        Require.nonNull(estimator, "estimator");
        CrossedStrata crossed = CrossedStrata.of(strata);
        List<Stratum> results = Steps.each(
                "Strata",
                List.copyOf(crossed.occupied().entrySet()),
                stratum -> new Stratum(
                        stratum.getKey(), stratum.getValue().captured(), estimator.apply(stratum.getValue())));
        return new Totals(crossed, results, Adder.INDEPENDENT);
    }

    /** Each stratum's own estimate, by its name. */
    public Map<String, Optional<Estimate>> strata() {
        Map<String, Optional<Estimate>> estimates = new LinkedHashMap<>();
        strata.forEach((name, stratum) -> estimates.put(name, stratum.abundance));
        return Collections.unmodifiableMap(estimates);
    }

    @Internal
    public List<Stratum> results() {
        return List.copyOf(strata.values());
    }

    /** The total of all strata. */
    public Total whole() {
        return whole;
    }

    /** If several columns divide the strata, one for each level of each. */
    public List<Total> subtotals() {
        return Collections.unmodifiableList(subtotals);
    }

    /** The number of combinations of levels in which no unit was seen. They count for nothing, though nobody seen does not mean nobody there. */
    public double emptyStrata() {
        return columns.stream().mapToDouble(column -> column.levels().size()).reduce(1, (one, other) -> one * other)
                - strata.size();
    }

    /** A sentence that names the first few of those, if there are any. */
    @Internal
    public Optional<String> noteOnEmptyStrata() {
        List<String> names = new ArrayList<>();
        addEmpty(List.of(), names);
        String more =
                names.size() < emptyStrata() ? " and " + Words.number(emptyStrata() - names.size()) + " more" : "";
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of("No unit was seen in " + CrossedStrata.listed(names) + more
                        + ". The totals count nothing for that, but nobody seen does not mean nobody there.");
    }

    private void addEmpty(List<String> levels, List<String> names) {
        if (levels.size() == columns.size()) {
            if (!strata.containsKey(CrossedStrata.name(levels))) {
                names.add(CrossedStrata.name(levels));
            }
            return;
        }
        for (String level : columns.get(levels.size()).levels()) {
            if (names.size() < MOST_NAMED) {
                addEmpty(Stream.concat(levels.stream(), Stream.of(level)).toList(), names);
            }
        }
    }

    /** The report as plain text. */
    @Override
    public String toString() {
        return Reports.of(this).toString();
    }
}
