package org.recapture.io.layouts;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.recapture.io.rows.Sample;
import org.recapture.io.rows.Table;
import org.recapture.stats.Vectors;

/** Gives the counts of a census their usual names, from those of other programs or from a textbook's letters. */
final class CensusNames {
    /** What other programs and books call the columns. */
    private static final Map<String, Set<String>> OTHER_NAMES = Map.of(
            "caught", Set.of("catch", "captured", "total_caught", "num_caught", "n_caught", "capturados"),
            "recaptured",
                    Set.of(
                            "recaps",
                            "recap",
                            "recapture",
                            "recaptures",
                            "num_recaptured",
                            "n_recaptured",
                            "recapturados"),
            "released", Set.of("retmarks", "returned", "releases", "release", "liberados"));

    private static final Map<String, String> TWO_SAMPLES = Map.of("n1", "marked", "n2", "caught", "m2", "recaptured");

    private static final Set<String> SUBSCRIPTS = Set.of("", "i", "t", "_i", "_t");

    private final Table table;

    /** The column of each role that has been found. */
    private final Map<String, Integer> roles = new TreeMap<>();

    private CensusNames(Table table) {
        this.table = table;
    }

    /** Renames the columns, if that makes the table a census. A column of marks is an occasion, whatever its name. */
    static void standardise(Table table) {
        CensusNames names = new CensusNames(table);
        names.findWords();
        names.findLetters();
        Integer caught = names.roles.get("caught");
        if (caught != null && !table.profile(caught).isAllMarks() && names.roles.size() > 1) {
            names.roles.forEach((name, column) -> {
                if (!table.key(column).equals(name)) {
                    table.rename(column, name);
                }
            });
        }
    }

    private void findWords() {
        OTHER_NAMES.forEach((usual, others) -> {
            List<Integer> own = table.named(Set.of(usual));
            List<Integer> found = own.isEmpty() ? table.named(others) : own;
            if (found.size() == 1) {
                roles.put(usual, found.get(0));
            }
        });
        Integer recaptured = roles.get("recaptured");
        int captures = recaptured == null ? -1 : table.find("captures");
        // A unit's recaptures are one less than its captures.
        if (recaptured != null
                && captures >= 0
                && counts(recaptured)[0] == 0
                && !Arrays.stream(Vectors.plus(counts(captures), -1, counts(recaptured)))
                        .allMatch(gap -> gap == 1)) {
            roles.putIfAbsent("caught", captures);
        }
        if (roles.isEmpty() && table.named(TWO_SAMPLES.keySet()).size() == TWO_SAMPLES.size()) {
            TWO_SAMPLES.forEach((letter, role) -> roles.put(role, table.find(letter)));
        }
    }

    /** Books disagree on the letters: R is the recaptures in one and the releases in another. So the counts decide. */
    private void findLetters() {
        List<Integer> catches = lettered("nc");
        List<Integer> others = lettered("mrs");
        boolean hasCatch = roles.containsKey("caught") || catches.size() == 1;
        if (!hasCatch
                || table.columns().stream()
                                .filter(column -> table.profile(column).isAllMarks())
                                .count()
                        > 1) {
            return;
        }
        others.sort(Comparator.<Integer, Boolean>comparing(column -> counts(column)[0] > 0)
                .thenComparingDouble(column -> Vectors.sum(counts(column))));
        boolean byLetters = !roles.containsKey("recaptured");
        if (byLetters) {
            boolean twoSamples = others.size() == 2 && letter(others.get(1)) == 'm';
            if (others.isEmpty()
                    || letter(others.get(0)) == 's'
                    || isFrequencyTable(others.get(0))
                    || (counts(others.get(0))[0] > 0 && !twoSamples)) {
                return;
            }
            roles.put("recaptured", others.remove(0));
        }
        if (!roles.containsKey("caught")) {
            roles.put("caught", catches.get(0));
        }
        // The releases are more than those of them that are seen again.
        others.sort(Comparator.comparingDouble(column -> -Vectors.sum(counts(column))));
        for (int column : others) {
            roleOf(column)
                    .filter(role -> byLetters || !role.equals("marked"))
                    .ifPresent(role -> roles.putIfAbsent(role, column));
        }
    }

    /** Such as m = 0, 1, 2 beside the n units that were caught so often. */
    private boolean isFrequencyTable(int column) {
        return table.columns().size() == 2 && table.profile(column).counting();
    }

    private Optional<String> roleOf(int column) {
        double[] recaptured = counts(Objects.requireNonNull(roles.get("recaptured")));
        double[] caught = counts(Objects.requireNonNull(roles.get("caught")));
        double[] counts = counts(column);
        if (letter(column) == 'm') {
            boolean mayBeMales = recaptured[0] == 0
                    && IntStream.range(0, counts.length).allMatch(i -> counts[i] <= caught[i])
                    && counts.length > 1;
            return counts[0] == 0
                    ? Optional.of(Releases.MARKED_BEFORE)
                    : Optional.of("marked").filter(any -> !mayBeMales);
        }
        if (letter(column) == 'r' && Vectors.sum(counts) == Vectors.sum(recaptured) && counts[counts.length - 1] == 0) {
            return Optional.of("seen_again");
        }
        boolean withinCatch = IntStream.range(0, counts.length).allMatch(i -> counts[i] <= caught[i]);
        boolean mayBeSeenAgain = table.name(column).startsWith("r") && Vectors.sum(counts) < 0.8 * Vectors.sum(caught);
        return withinCatch && counts[0] > 0 && !mayBeSeenAgain ? Optional.of("released") : Optional.empty();
    }

    /** The columns of counts that are named by one of these letters, perhaps with the subscript i or t. */
    private List<Integer> lettered(String letters) {
        List<Integer> found = table.columns();
        found.removeIf(column -> {
            String key = table.key(column);
            return key.isEmpty()
                    || letters.indexOf(key.charAt(0)) < 0
                    || !SUBSCRIPTS.contains(key.substring(1))
                    || !table.profile(column).isMostlyWhole();
        });
        return found;
    }

    private char letter(int column) {
        return table.key(column).charAt(0);
    }

    private double[] counts(int column) {
        return Sample.counts(table.sample, column);
    }
}
