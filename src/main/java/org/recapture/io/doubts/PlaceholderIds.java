package org.recapture.io.doubts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Words;
import org.recapture.io.cells.Cells;
import org.recapture.io.cells.MissingCodes;

/** Doubts an id, such as Unassigned or 0, that stands for all the units which nobody could identify. */
public final class PlaceholderIds {
    private static final int COMPARED = 12;
    private static final int MOST_PLACEHOLDERS = 3;

    /** The ids with the most records, the most first. */
    private final List<Tally> top = new ArrayList<>();

    private int ids;
    private int withDigits;
    private int repeated;

    private record Tally(String id, int records, int repeats) {}

    /** Takes in a unit, with its records and the different times among them. */
    public void add(String id, int records, int times) {
        ids++;
        withDigits += hasDigit(id) ? 1 : 0;
        repeated += records > times ? 1 : 0;
        if (top.size() < COMPARED || records > top.get(COMPARED - 1).records) {
            top.add(new Tally(id, records, records - times));
            top.sort(Comparator.comparingInt(Tally::records).reversed().thenComparing(Tally::id));
            top.subList(Math.min(COMPARED, top.size()), top.size()).clear();
        }
    }

    /** The warning, given the name of the column of ids. */
    public Optional<Message> doubt(String column) {
        for (int count = Math.min(MOST_PLACEHOLDERS, top.size() - 3); count > 0; count--) {
            List<Tally> suspects = top.subList(0, count);
            List<Tally> others = top.subList(count, top.size());
            if (suspects.stream().allMatch(suspect -> standsOut(suspect, suspects.size(), others))) {
                return Optional.of(warning(column, suspects, others.get(0)));
            }
        }
        return Optional.empty();
    }

    private boolean standsOut(Tally suspect, int suspects, List<Tally> others) {
        int next = others.get(0).records;
        if (isUnlikeTheOthers(suspect.id)) {
            return suspect.records > next || suspect.repeats > 0;
        }
        boolean aloneRepeated =
                suspect.repeats >= 4 && repeated <= suspects + ids / 50 && suspect.records >= 1.5 * next;
        return aloneRepeated || (suspect.records >= 10 && suspect.records > farRatio(others) * next);
    }

    private boolean isUnlikeTheOthers(String id) {
        double number = Cells.number(id);
        return Cells.isMissing(id)
                || number <= 0
                || (number >= 99 && MissingCodes.looksLikeOne(number))
                || (!hasDigit(id) && withDigits >= 0.8 * ids);
    }

    /** Cameras record a few units very often. So "far more" is judged by how steeply the others' records fall (Hill's estimate). */
    private static double farRatio(List<Tally> others) {
        double least = others.get(others.size() - 1).records;
        double slope = others.stream()
                        .mapToDouble(other -> Math.log(other.records / least))
                        .sum()
                / (others.size() - 1);
        return Math.max(3, Math.exp(6 * slope));
    }

    private static boolean hasDigit(String id) {
        for (int i = 0; i < id.length(); i++) {
            if (Character.isDigit(id.charAt(i))) {
                return true;
            }
        }
        return false;
    }

    private static Message warning(String column, List<Tally> suspects, Tally next) {
        List<String> names = suspects.stream().map(Tally::id).distinct().toList();
        String seen = Words.and(suspects.stream()
                .map(suspect -> "the id " + Words.quote(suspect.id) + " has " + suspect.records + " records")
                .toList());
        return Message.of(
                seen + ", and no other has more than " + next.records
                        + ". If that stands for units that were not identified, they are counted as one that was caught often, which lowers the estimate; leave them out using ",
                Setting.WHERE.with(column + "!=" + String.join(",", names)),
                ".");
    }
}
