package org.recapture.report.charts;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.recapture.Words;

/** Shortens the names on a chart, and keeps the parts by which they differ. */
final class Labels {
    private static final String GAP = "\u2026";

    /** A word or a number, or one sign between them. */
    private static final Pattern TOKEN = Pattern.compile("[\\p{L}\\p{M}]+|\\d+|.", Pattern.DOTALL);

    /** A shared part shorter than this is not worth a gap. */
    private static final int LEAST_CUT = 6;

    private Labels() {}

    /** The names in at most about so many characters each. Those that differ still do. */
    static List<String> shortened(List<String> names, int most) {
        List<String> whole = names.stream().map(Words::printable).toList();
        if (whole.stream().allMatch(name -> name.length() <= most)) {
            return whole;
        }
        List<String> cut = whole.stream()
                .map(name -> name.length() <= most ? name : withoutSharedParts(name, whole))
                .toList();
        return IntStream.range(0, whole.size())
                .mapToObj(i -> cut.get(i).length() <= most && Collections.frequency(cut, cut.get(i)) == 1
                        ? cut.get(i)
                        : aroundItsDifference(whole.get(i), whole, most))
                .toList();
    }

    /** Leaves out each run of words that all the names have. */
    private static String withoutSharedParts(String name, List<String> all) {
        List<Set<String>> tokens = all.stream()
                .<Set<String>>map(other -> new HashSet<>(tokens(other)))
                .toList();
        StringBuilder kept = new StringBuilder();
        StringBuilder shared = new StringBuilder();
        for (String token : tokens(name)) {
            if (all.size() > 1 && tokens.stream().allMatch(other -> other.contains(token))) {
                shared.append(token);
            } else {
                // A number alone says little, so it keeps the word before it.
                int word = Character.isDigit(token.charAt(0))
                        ? shared.lastIndexOf(" ", shared.length() - 2) + 1
                        : shared.length();
                kept.append(word < LEAST_CUT ? shared : GAP + shared.substring(word))
                        .append(token);
                shared.setLength(0);
            }
        }
        return kept.append(shared.length() < LEAST_CUT ? shared : GAP).toString();
    }

    private static List<String> tokens(String name) {
        return TOKEN.matcher(name).results().map(MatchResult::group).toList();
    }

    /** The start of a name, and the stretch in which it parts from the name that is most like it. */
    private static String aroundItsDifference(String name, List<String> all, int most) {
        if (name.length() <= most) {
            return name;
        }
        int parts = all.stream()
                .filter(other -> !other.equals(name))
                .mapToInt(other -> Arrays.mismatch(name.toCharArray(), other.toCharArray()))
                .max()
                .orElse(0);
        if (parts < most - 4) {
            return name.substring(0, most - 1) + GAP;
        }
        int head = most / 3;
        int from = Math.min(parts - 4, name.length() - (most - head - 1));
        int to = Math.min(name.length(), from + most - head - 1);
        return name.substring(0, head) + GAP + name.substring(from, to) + (to < name.length() ? GAP : "");
    }
}
