package org.recapture.io.layouts;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Collectors;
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

    private long records;
    private long weight;

    void add(Table table, Line row, int idColumn, int strataColumn, int sighting) {
        String id = row.cell(idColumn);
        if (id.isEmpty() || id.equals("NA") || id.equals("#N/A") || id.length() > Limits.ID_LENGTH) {
            throw table.error(
                    row,
                    idColumn,
                    "is not an id: one has 1 to " + Limits.ID_LENGTH
                            + " characters and is not missing. Give the unit's id, or delete the row.");
        }
        records++;
        String key = (strataColumn < 0 ? "" : Words.printable(Strata.nameOf(row, strataColumn)) + "\n")
                + Words.printable(id);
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
                    "there are more than " + Limits.IDS + " different ids, or more long ones than " + BUDGET / 1_000_000
                            + " MB hold, which is the limit. Tally them into histories with a count column first.");
        }
    }

    /** Turns the sightings into histories, given the occasion, from 0, that each sighting's number belongs to. */
    HistoryCollector collect(Source source, List<String> occasions, int[] occasionOf) {
        warnOfLookalikes(source);
        HistoryCollector collector = new HistoryCollector(source, occasions);
        long captures = 0;
        for (Iterator<Map.Entry<String, int[]>> units = seen.entrySet().iterator(); units.hasNext(); units.remove()) {
            Map.Entry<String, int[]> unit = units.next();
            BitSet caught = new BitSet();
            for (int sighting : unit.getValue()) {
                caught.set(occasionOf[sighting] + 1);
            }
            captures += caught.cardinality();
            collector.add(
                    0,
                    unit.getKey().substring(0, Math.max(0, unit.getKey().indexOf('\n'))),
                    History.of(occasions.size(), caught::get),
                    1,
                    false);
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
