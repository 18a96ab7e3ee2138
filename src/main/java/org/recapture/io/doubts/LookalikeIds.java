package org.recapture.io.doubts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.recapture.Words;
import org.recapture.io.rows.Names;

/** Doubts ids that differ only in how they are written, or that are in several strata. */
public final class LookalikeIds {
    private LookalikeIds() {}

    /** Sorting the ids by a hash of their plain form finds the pairs without a second copy of each. Copies of one study share their ids. */
    public static List<String> doubts(String[] keys, UnaryOperator<String> idOf, boolean areCopies) {
        List<String> warnings = new ArrayList<>();
        long[] order = new long[keys.length];
        Arrays.setAll(order, i -> (long) plain(idOf.apply(keys[i])).hashCode() << 32 | i);
        Arrays.sort(order);
        TreeSet<String> alike = new TreeSet<>();
        TreeSet<String> straddling = new TreeSet<>();
        Map<String, String> run = new HashMap<>();
        for (int i = 0; i < order.length; i++) {
            if (!sharesHashWithNext(order, i - 1)) {
                run.clear();
                if (!sharesHashWithNext(order, i)) {
                    continue;
                }
            }
            String key = keys[(int) order[i]];
            String other = run.put(plain(idOf.apply(key)), key);
            if (other != null) {
                (idOf.apply(other).equals(idOf.apply(key)) ? straddling : alike)
                        .add(Stream.of(other, key)
                                .map(idOf)
                                .distinct()
                                .sorted()
                                .map(Words::quote)
                                .collect(Collectors.joining(" and ")));
            }
        }
        if (!alike.isEmpty()) {
            warnings.add("ids such as " + alike.first() + " differ only in case, spacing, accents or leading zeros ("
                    + Words.count(alike.size(), "pair")
                    + "). They count as different units; if they are the same, write them alike.");
        }
        if (!straddling.isEmpty() && !areCopies) {
            warnings.add(
                    "ids such as " + straddling.first() + " are in more than one stratum ("
                            + Words.count(straddling.size(), "id")
                            + "), and count as a unit in each. If they are one unit whose records disagree, that hides its recaptures and can raise the estimates greatly. Then make the records agree, or estimate subgroups and not strata.");
        }
        return warnings;
    }

    private static boolean sharesHashWithNext(long[] order, int i) {
        return i >= 0 && i + 1 < order.length && order[i] >> 32 == order[i + 1] >> 32;
    }

    private static String plain(String id) {
        String text = Names.key(id);
        StringBuilder plain = new StringBuilder();
        boolean inNumber = false;
        for (int i = 0; i < text.length(); i++) {
            char character = text.charAt(i);
            if (character != '0' || inNumber) {
                if (character != '_' || inNumber) {
                    plain.append(character);
                }
                inNumber = Character.isDigit(character);
            }
        }
        return plain.toString();
    }
}
