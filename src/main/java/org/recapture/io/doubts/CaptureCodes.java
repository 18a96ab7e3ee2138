package org.recapture.io.doubts;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Words;
import org.recapture.io.cells.Cells;
import org.recapture.io.cells.MissingCodes;

/** Doubts a value that is taken as a capture only because any value is, such as -999 or none. */
public final class CaptureCodes {
    private static final Set<String> ABSENT =
            Set.of("none", "absent", "nil", "missed", "missing", "unknown", "nd", "ns", "not seen", "not caught");

    private static final int MOST_NAMED = 5;
    private static final int MANY_VALUES = 10;

    /** How often each value is taken as a capture. */
    private final Map<String, Integer> tally = new TreeMap<>();

    private final MissingCodes numbers = new MissingCodes();
    private int cells;
    private int captures;

    public void add(String cell, boolean isCapture) {
        cells++;
        if (isCapture) {
            captures++;
            tally.merge(cell, 1, Integer::sum);
            if (!Double.isNaN(Cells.number(cell))) {
                numbers.add(Cells.number(cell));
            }
        }
    }

    /** Whether a value by itself looks like a way to say no. */
    public static boolean looksLikeNo(String cell) {
        double number = Cells.number(cell);
        return number < 0 || ABSENT.contains(cell.toLowerCase(Locale.ROOT)) || cell.matches("[-\u2013\u2014_./?]+");
    }

    public Optional<Message> doubt() {
        List<Double> far = numbers.found();
        long numeric = tally.keySet().stream()
                .filter(cell -> !Double.isNaN(Cells.number(cell)))
                .count();
        List<String> suspects = tally.keySet().stream()
                .filter(cell -> looksLikeNo(cell)
                        || far.contains(Cells.number(cell))
                        || isNinesAmongFew(cell)
                        || isWordAmongNumbers(cell, numeric)
                        || isWordAmongLetters(cell)
                        || isCommonAmongIds(cell))
                .limit(MOST_NAMED)
                .toList();
        if (!suspects.isEmpty()) {
            return Optional.of(Message.of(
                    "the occasions have "
                            + Words.and(suspects.stream().map(Words::quote).toList())
                            + " among their values, and that is taken as a capture. If it means not caught, the estimate is too low; use ",
                    Setting.NOT_CAUGHT.withEach(suspects),
                    "."));
        }
        if (captures < cells) {
            return Optional.empty();
        }
        return Optional.of(Message.of(
                "every cell of the occasions is taken as a capture. If one of "
                        + Words.list(tally.keySet().stream().map(Words::quote).toList())
                        + " means not caught, name it using ",
                Setting.NOT_CAUGHT,
                "."));
    }

    private boolean isNinesAmongFew(String cell) {
        return tally.size() < MANY_VALUES && Cells.number(cell) >= 99 && MissingCodes.looksLikeOne(Cells.number(cell));
    }

    private boolean isWordAmongNumbers(String cell, long numeric) {
        return Double.isNaN(Cells.number(cell))
                && Cells.mark(cell) == Cells.OTHER
                && numeric >= Math.max(1, tally.size() - 2)
                && (numeric > 1 || cell.length() > 1);
    }

    private boolean isWordAmongLetters(String cell) {
        return cell.length() > 3
                && Cells.mark(cell) == Cells.OTHER
                && tally.size() > 1
                && tally.keySet().stream().allMatch(other -> other.equals(cell) || other.length() == 1);
    }

    /** Ids seldom repeat, so a value that fills many cells among them is no id. Among counts, 1 is such a value. */
    private boolean isCommonAmongIds(String cell) {
        int times = tally.getOrDefault(cell, 0);
        boolean othersAreIds = tally.size() >= MANY_VALUES && 4 * tally.size() > captures - times;
        return othersAreIds && times >= MANY_VALUES && times > 0.1 * captures && !(Cells.number(cell) < MANY_VALUES);
    }
}
