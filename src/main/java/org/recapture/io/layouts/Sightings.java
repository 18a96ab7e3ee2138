package org.recapture.io.layouts;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recapture.Words;
import org.recapture.data.History;
import org.recapture.io.bytes.Limits;
import org.recapture.io.bytes.Source;
import org.recapture.io.rows.Line;
import org.recapture.io.rows.Names;
import org.recapture.io.rows.Table;

/** The times or lists in which each id was seen, by stratum. Ids are matched exactly. */
final class Sightings {
    /** What the ids and their sightings may weigh, in bytes. */
    private static final long BUDGET = 110_000_000;

    /** The key is the id, after its stratum and a line break if there are strata. The numbers are sorted. */
    private final Map<String, int[]> seen = new HashMap<>();

    private final Map<String, Covariates> firstRecords = new HashMap<>();
    private final Set<String> unsteady = new TreeSet<>();
    private long records;
    private long weight;
    private String decimalId = "";
    private boolean plainIds;

    /** A record's covariates, in the order of their names. */
    record Covariates(long line, List<String> cells) {}

    void add(
            Table table,
            Line row,
            int idColumn,
            StrataColumns strata,
            int sighting,
            List<String> names,
            Covariates own) {
        List<String> cells = own.cells;
        String id = table.text(row, idColumn);
        if (id.isEmpty() || id.equals("NA") || id.equals("#N/A") || id.length() > Limits.ID_LENGTH) {
            throw table.error(
                    row,
                    idColumn,
                    "is not an id: one has 1 to " + Limits.ID_LENGTH
                            + " characters and is not missing. Give the unit's id, or delete the row.");
        }
        records++;
        // pandas writes whole numbers like this once a column has had a gap.
        if (id.endsWith(".0") && id.matches("\\d+\\.0")) {
            decimalId = decimalId.isEmpty() ? id : decimalId;
            id = id.substring(0, id.length() - 2);
        } else {
            plainIds = true;
        }
        String key =
                (strata.columns().isEmpty() ? "" : Words.printable(strata.nameOf(row)) + "\n") + Words.printable(id);
        if (!cells.isEmpty()) {
            Covariates first = firstRecords.putIfAbsent(key, own);
            weight += first == null ? 100 + 60L * cells.size() : 0;
            IntStream.range(0, first == null ? 0 : cells.size())
                    .filter(j -> !Objects.requireNonNull(first).cells.get(j).equals(cells.get(j)))
                    .forEach(j -> unsteady.add(names.get(j)));
        }
        int[] before = seen.getOrDefault(key, new int[0]);
        int at = -Arrays.binarySearch(before, sighting) - 1;
        if (at >= 0) {
            int[] after = Arrays.copyOf(before, before.length + 1);
            System.arraycopy(before, at, after, at + 1, before.length - at);
            after[at] = sighting;
            seen.put(key, after);
            weight += before.length == 0 ? 110 + key.length() : 4;
        }
        if (seen.size() > Limits.IDS || weight > BUDGET) {
            throw table.source.error(
                    row.number(),
                    (seen.size() > Limits.IDS
                                    ? "there are more than " + Limits.IDS + " different ids"
                                    : "the " + seen.size() + " ids so far, with their sightings, fill "
                                            + BUDGET / 1_000_000 + " MB")
                            + ", which is the limit. Tally them into histories with a count column first.");
        }
    }

    /** The occasions, from 0, on which each stratum has a record, given the occasion that each sighting's number belongs to. */
    Map<String, BitSet> occasionsByStratum(int[] occasionOf) {
        Map<String, BitSet> found = new TreeMap<>(Names::compareNaturally);
        Map<String, BitSet> unordered = new HashMap<>();
        seen.forEach((key, sightings) -> {
            BitSet own = unordered.computeIfAbsent(stratum(key), name -> new BitSet());
            Arrays.stream(sightings).forEach(sighting -> own.set(occasionOf[sighting]));
        });
        found.putAll(unordered);
        return found;
    }

    /** Turns the sightings into histories. A stratum that is in the map has only those of the occasions. */
    HistoryCollector collect(
            Source source,
            List<String> occasions,
            int[] occasionOf,
            Map<String, BitSet> own,
            CovariateColumns covariates) {
        warnOfLookalikes(source);
        if (!unsteady.isEmpty()) {
            source.warn("the records of some units differ in " + Words.list(unsteady)
                    + ". Each unit has the value of its first record in the file.");
        }
        if (plainIds && !decimalId.isEmpty()) {
            source.warn(
                    "ids such as " + Words.quote(decimalId)
                            + " are read without their .0, and so match the whole numbers. If they are other units, write them otherwise.");
        }
        Map<String, int[]> kept = new HashMap<>();
        own.forEach((stratum, times) -> kept.put(stratum, times.stream().toArray()));
        int[] all = IntStream.range(0, occasions.size()).toArray();
        HistoryCollector collector = new HistoryCollector(
                source,
                kept.values().stream().mapToInt(times -> times.length).max().orElse(all.length),
                stratum -> Arrays.stream(kept.getOrDefault(stratum, all))
                        .mapToObj(occasions::get)
                        .toList(),
                covariates);
        long captures = 0;
        for (Iterator<Map.Entry<String, int[]>> units = seen.entrySet().iterator(); units.hasNext(); units.remove()) {
            Map.Entry<String, int[]> unit = units.next();
            BitSet caught = new BitSet();
            for (int sighting : unit.getValue()) {
                caught.set(occasionOf[sighting]);
            }
            captures += caught.cardinality();
            int[] times = kept.getOrDefault(stratum(unit.getKey()), all);
            Covariates first =
                    Objects.requireNonNullElse(firstRecords.remove(unit.getKey()), new Covariates(0, List.of()));
            collector.add(
                    first.line,
                    stratum(unit.getKey()),
                    History.of(times.length, occasion -> caught.get(times[occasion - 1])),
                    1,
                    false,
                    first.cells);
        }
        if (records > captures) {
            source.note(Words.count((double) (records - captures), "repeat") + " counted once");
        }
        return collector;
    }

    /** Sorting the ids by a hash of their plain form finds the pairs without a second copy of each. */
    private void warnOfLookalikes(Source source) {
        String[] keys = seen.keySet().toArray(new String[0]);
        long[] order = new long[keys.length];
        Arrays.setAll(order, i -> (long) plain(keys[i]).hashCode() << 32 | i);
        Arrays.sort(order);
        TreeSet<String> alike = new TreeSet<>();
        TreeSet<String> straddling = new TreeSet<>();
        Map<String, String> run = new HashMap<>();
        for (int i = 0; i < order.length; i++) {
            if (i > 0 && order[i] >> 32 != order[i - 1] >> 32) {
                run.clear();
            }
            String key = keys[(int) order[i]];
            String other = run.put(plain(key), key);
            if (other != null) {
                (id(other).equals(id(key)) ? straddling : alike)
                        .add(Stream.of(other, key)
                                .map(Sightings::id)
                                .distinct()
                                .sorted()
                                .map(Words::quote)
                                .collect(Collectors.joining(" and ")));
            }
        }
        if (!alike.isEmpty()) {
            source.warn("ids such as " + alike.first() + " differ only in case, spacing, accents or leading zeros ("
                    + Words.count(alike.size(), "pair")
                    + "). They count as different units; if they are the same, write them alike.");
        }
        if (!straddling.isEmpty()) {
            source.warn("ids such as " + straddling.first() + " are in more than one stratum ("
                    + Words.count(straddling.size(), "id") + "), and count as a unit in each.");
        }
    }

    private static String id(String key) {
        return key.substring(key.indexOf('\n') + 1);
    }

    private static String stratum(String key) {
        return key.substring(0, Math.max(0, key.indexOf('\n')));
    }

    private static String plain(String key) {
        String text = Names.key(id(key));
        StringBuilder plain = new StringBuilder();
        boolean inNumber = false;
        for (int i = 0; i < text.length(); i++) {
            char character = text.charAt(i);
            if (character != '0' || inNumber) {
                plain.append(character == '_' && !inNumber ? "" : String.valueOf(character));
                inNumber = Character.isDigit(character);
            }
        }
        return plain.toString();
    }
}
