package org.recapture.io.layouts;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.io.rows.Line;
import org.recapture.io.rows.Sample;
import org.recapture.io.rows.Table;
import org.recapture.stats.Distributions;
import org.recapture.stats.Vectors;

/**
 * Finds the column from which a census's releases follow, where it has none of that name. Without one, every animal
 * counts as marked and released, which raises the estimate if some were not.
 */
final class Releases {
    static final String NEW_MARKS = "new_marks";
    static final String MARKED_BEFORE = "marked_before";
    static final String LOST = "lost";
    static final List<String> NAMES = List.of("released", NEW_MARKS, MARKED_BEFORE, LOST);

    /** The name by which a user says that a column is none of these. */
    private static final String OTHER = "other";

    private static final Pattern MARKING =
            Pattern.compile("(?!un|not?_).*(mark|tag|band|ring(ed|s)|clip|marca|anilla|new|nuev).*|u|rings?");
    private static final Pattern RELEASING = Pattern.compile(".*(releas|return|libera).*");
    private static final Pattern LOSING = Pattern.compile(".*(dead|death|died|mort|loss|lost|remov|kill|muert).*");

    private final Table table;
    private final List<List<Line>> studies;
    private final double[] caught;
    private final double[] recaptured;
    private final double[] unmarked;

    private Releases(Table table, List<Integer> strata) {
        this.table = table;
        studies = Sample.groups(table.sample, strata);
        caught = counts(table.find("caught"));
        recaptured = counts(table.find("recaptured"));
        unmarked = Vectors.plus(caught, -1, recaptured);
    }

    /**
     * Looks among the unused columns. One whose counts and name both fit is renamed and used; one whose counts alone do is
     * only warned of.
     */
    static void find(Table table, List<Integer> strata, List<Integer> unused) {
        if (table.find("recaptured") < 0 || !table.named(Set.copyOf(NAMES)).isEmpty()) {
            return;
        }
        Releases census = new Releases(table, strata);
        List<Integer> candidates = unused.stream()
                .filter(column -> table.profile(column).isMostlyWhole()
                        && !table.key(column).equals(OTHER))
                .toList();
        for (int column : candidates) {
            Optional<String> role = census.roleByNameAndCounts(column);
            if (role.isPresent()) {
                census.use(column, role.get());
                return;
            }
        }
        for (int column : candidates) {
            census.roleByCounts(column).ifPresent(role -> census.warnOfUnused(column, role));
        }
    }

    private Optional<String> roleByNameAndCounts(int column) {
        String key = table.key(column);
        if (LOSING.matcher(key).matches()
                || !(MARKING.matcher(key).matches() || RELEASING.matcher(key).matches())) {
            return Optional.empty();
        }
        if (isMarkedBefore(column)) {
            return Optional.of(MARKED_BEFORE);
        }
        if (!MARKING.matcher(key).matches() || !isPartOf(column, unmarked, 0.1)) {
            return isReleased(column, 0.1) ? Optional.of("released") : Optional.empty();
        }
        return Optional.of(NEW_MARKS);
    }

    private Optional<String> roleByCounts(int column) {
        double[] counts = counts(column);
        if (Arrays.equals(counts, unmarked) || Arrays.equals(counts, caught)) {
            return Optional.empty();
        }
        if (LOSING.matcher(table.key(column)).matches()) {
            return Vectors.sum(counts) > 0 && isWithin(counts, caught) ? Optional.of(LOST) : Optional.empty();
        }
        if (isMarkedBefore(column) && !table.profile(column).counting()) {
            return allAreReleased(column) ? Optional.empty() : Optional.of(MARKED_BEFORE);
        }
        if (isPartOf(column, unmarked, 0.5) && (follows(counts, unmarked) || meets(counts, unmarked))) {
            return Optional.of(NEW_MARKS);
        }
        return isReleased(column, 0.85) && follows(counts, caught) && meets(counts, caught)
                ? Optional.of("released")
                : Optional.empty();
    }

    private boolean isReleased(int column, double share) {
        return isPartOf(column, caught, share);
    }

    private boolean isPartOf(int column, double[] whole, double share) {
        double[] counts = counts(column);
        return counts[0] > 0 && isWithin(counts, whole) && Vectors.sum(counts) >= share * Vectors.sum(whole);
    }

    private static boolean isWithin(double[] part, double[] whole) {
        return IntStream.range(0, part.length).allMatch(i -> part[i] <= whole[i]);
    }

    /** Whether a part is the whole on the first row and is most of it elsewhere, or is the whole on two rows. */
    private static boolean meets(double[] part, double[] whole) {
        long equal = IntStream.range(0, part.length)
                .filter(i -> part[i] == whole[i] && whole[i] >= 5)
                .count();
        return equal > 1 || (equal == 1 && part[0] == whole[0] && Vectors.sum(part) >= 0.75 * Vectors.sum(whole));
    }

    /** Whether two columns rise and fall together by more than chance. Often nothing is marked on the last row. */
    private static boolean follows(double[] one, double[] other) {
        int rows = one[one.length - 1] == 0 ? one.length - 1 : one.length;
        if (rows < 3) {
            return false;
        }
        double correlation =
                new PearsonsCorrelation().correlation(Arrays.copyOf(one, rows), Arrays.copyOf(other, rows));
        return correlation > 0.7
                && correlation * Math.sqrt((rows - 2) / (1 - correlation * correlation))
                        > Distributions.student(0.95, rows - 2);
    }

    /** Marks at large start at 0, and grow by at most the unmarked catch, and by a good part of it. */
    private boolean isMarkedBefore(int column) {
        double added = 0;
        double possible = 0;
        for (List<Line> study : studies) {
            double[] marks = Sample.counts(study, column);
            double[] fresh = unmarkedIn(study);
            for (int i = 1; i < marks.length; i++) {
                if (marks[0] != 0 || !(marks[i] - marks[i - 1] <= fresh[i - 1]) || marks[i] < marks[i - 1]) {
                    return false;
                }
                added += marks[i] - marks[i - 1];
                possible += fresh[i - 1];
            }
        }
        return added > 0 && added >= 0.5 * possible;
    }

    private boolean allAreReleased(int markedBefore) {
        return studies.stream()
                .allMatch(study -> Sample.counts(study, markedBefore)[study.size() - 1]
                        == Arrays.stream(unmarkedIn(study))
                                .limit(study.size() - 1L)
                                .sum());
    }

    private double[] unmarkedIn(List<Line> study) {
        return Vectors.plus(
                Sample.counts(study, table.find("caught")), -1, Sample.counts(study, table.find("recaptured")));
    }

    private void use(int column, String role) {
        double[] counts = counts(column);
        boolean changes = role.equals(MARKED_BEFORE)
                ? !allAreReleased(column)
                : !Arrays.equals(counts, role.equals(NEW_MARKS) ? unmarked : caught);
        if (changes) {
            table.source.warn(Message.of(
                    "the column " + table.label(column) + " is taken as " + meaning(role)
                            + ", so not every animal caught goes back with a mark. If that is right, say so using ",
                    Setting.RENAMED.with(table.label(column), role),
                    "; if not, use ",
                    Setting.RENAMED.with(table.label(column), OTHER),
                    "."));
        }
        table.rename(column, role);
    }

    private void warnOfUnused(int column, String role) {
        table.source.warn(Message.of(
                "every animal is taken as released with a mark, but the column " + table.label(column) + " could be "
                        + meaning(role) + ". If it is, the estimate is too high; use ",
                Setting.RENAMED.with(table.label(column), role),
                "."));
    }

    private static String meaning(String role) {
        return switch (role) {
            case NEW_MARKS -> "the animals that were newly marked and released";
            case MARKED_BEFORE -> "the marked animals at large before each occasion";
            case LOST -> "the animals that were not released";
            default -> "the animals that went back with a mark, old or new";
        };
    }

    private double[] counts(int column) {
        return Sample.counts(table.sample, column);
    }
}
