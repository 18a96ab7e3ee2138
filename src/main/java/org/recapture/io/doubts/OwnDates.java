package org.recapture.io.doubts;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.io.doubts.LogSample.Capture;
import org.recapture.io.rows.Sample;
import org.recapture.io.rows.Table;

/**
 * Doubts that all the units of a log could be caught on all its occasions. Where sites are visited on their own dates, a
 * unit seems to be missed on every date of the other sites.
 */
public final class OwnDates {
    private static final int MOST_SITES = 200;
    private static final double CHANCE = 1e-4;

    private final Table table;
    private final int column;
    private final List<Capture> captures;

    /** For each occasion, the records of each site. */
    private final Map<Integer, Map<String, Integer>> occasions = new HashMap<>();

    private final Map<String, Integer> sites = new HashMap<>();

    private OwnDates(Table table, int column, List<List<Capture>> units) {
        this.table = table;
        this.column = column;
        captures = units.stream().flatMap(List::stream).toList();
        for (Capture capture : captures) {
            sites.merge(siteOf(capture), 1, Integer::sum);
            occasions
                    .computeIfAbsent(capture.occasion(), occasion -> new HashMap<>())
                    .merge(siteOf(capture), 1, Integer::sum);
        }
    }

    /**
     * The warning for the first of the columns that names such sites.
     *
     * @param strata the columns of the strata so far; empty if the analysis cannot take the sites apart
     */
    public static Optional<Message> doubt(
            Table table, List<Integer> columns, List<List<Capture>> units, Optional<List<Integer>> strata) {
        for (int column : columns) {
            if (belongsToUnits(units, column) && !isCohort(units, column)) {
                OwnDates dates = new OwnDates(table, column, units);
                if (dates.areApart()) {
                    return Optional.of(dates.warning(columns, strata));
                }
            }
        }
        return Optional.empty();
    }

    private static boolean belongsToUnits(List<List<Capture>> units, int column) {
        int recaptured = 0;
        int steady = 0;
        for (List<Capture> unit : units) {
            if (unit.get(0).occasion() < unit.get(unit.size() - 1).occasion()) {
                recaptured++;
                String first = unit.get(0).row().cell(column);
                steady += unit.stream()
                                .allMatch(capture -> capture.row().cell(column).equals(first))
                        ? 1
                        : 0;
            }
        }
        return recaptured >= 5 && steady >= 0.95 * recaptured;
    }

    /** Units that were all first caught together have dates of their own, though they were sought on all the later ones. */
    private static boolean isCohort(List<List<Capture>> units, int column) {
        Map<String, Integer> starts = new HashMap<>();
        return units.stream()
                .map(unit -> unit.get(0))
                .allMatch(first -> starts.computeIfAbsent(first.row().cell(column), cohort -> first.occasion())
                        == first.occasion());
    }

    private String siteOf(Capture capture) {
        return capture.row().cell(column);
    }

    private boolean areApart() {
        if (sites.size() < 2 || sites.size() > MOST_SITES) {
            return false;
        }
        // The log of the chance that every occasion would lack the sites that it does, were all sought on it.
        double logChance = 0;
        double absent = 0;
        for (Map<String, Integer> occasion : occasions.values()) {
            int records = occasion.values().stream().mapToInt(Integer::intValue).sum();
            double present = (double) occasion.keySet().stream()
                            .mapToInt(site -> sites.getOrDefault(site, 0))
                            .sum()
                    / captures.size();
            logChance += Math.min(
                    0,
                    CombinatoricsUtils.binomialCoefficientLog(sites.size(), occasion.size())
                            + records * Math.log(present));
            absent += records * (1 - present) / captures.size();
        }
        return logChance < Math.log(CHANCE) && absent > 0.25 && seldomMeet();
    }

    /** Generations are absent from many occasions too, but each meets the next. Sites fall into sets that seldom or never meet. */
    private boolean seldomMeet() {
        long alone = captures.stream()
                .filter(capture ->
                        occasions.getOrDefault(capture.occasion(), Map.of()).size() == 1)
                .count();
        Set<String> linked = new HashSet<>(Set.of(siteOf(captures.get(0))));
        boolean grew = true;
        while (grew) {
            grew = false;
            for (Map<String, Integer> occasion : occasions.values()) {
                grew |= !Collections.disjoint(linked, occasion.keySet()) && linked.addAll(occasion.keySet());
            }
        }
        return linked.size() < sites.size() || alone >= 0.6 * captures.size();
    }

    private Message warning(List<Integer> columns, Optional<List<Integer>> strata) {
        String name = table.label(column);
        List<Message> remedies = new ArrayList<>();
        strata.ifPresent(by -> remedies.add(Message.of(
                "analyse each apart using ",
                Setting.STRATA.with(
                        Sample.and(by, column).stream().map(table::label).collect(Collectors.joining(","))),
                isDisjoint() ? Message.EMPTY : Message.of(" ", Setting.OWN_TIMES))));
        remedies.add(columns.stream()
                .filter(this::linesUpTheVisits)
                .findFirst()
                .map(visit -> Message.of("line up the visits using ", Setting.TIME.with(table.label(visit))))
                .orElse(Message.of("number the visits to each in a column, and name that using ", Setting.TIME)));
        return Message.of(
                "each " + name
                        + " has records on its own dates, but its units count as missed on all the others of the "
                        + occasions.size() + " occasions. If they were not sought then, the estimate is too high: ",
                Message.join("; or ", remedies),
                ".");
    }

    private boolean isDisjoint() {
        return occasions.values().stream().allMatch(occasion -> occasion.size() == 1);
    }

    /** Whether another column numbers each site's dates, with the same numbers at all sites. */
    private boolean linesUpTheVisits(int other) {
        Set<String> visits = new HashSet<>();
        Set<List<Object>> siteVisits = new HashSet<>();
        Set<List<Object>> siteDatesAndVisits = new HashSet<>();
        for (Capture capture : captures) {
            String visit = capture.row().cell(other);
            visits.add(visit);
            siteVisits.add(List.of(siteOf(capture), visit));
            siteDatesAndVisits.add(List.of(siteOf(capture), capture.occasion(), visit));
        }
        int siteDates = occasions.values().stream().mapToInt(Map::size).sum();
        return visits.size() > 1
                && siteVisits.size() == siteDates
                && siteDatesAndVisits.size() == siteDates
                && siteDates == visits.size() * sites.size();
    }
}
