package org.recapture.io.layouts;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Words;
import org.recapture.io.bytes.Source;
import org.recapture.io.cells.Cells;
import org.recapture.io.cells.ColumnReader;
import org.recapture.io.doubts.CaptureCodes;
import org.recapture.io.rows.Line;
import org.recapture.io.rows.Table;

/** Which cells mean a capture: the usual marks, and what the user adds to them. */
final class CaptureRule {
    private final boolean any;
    private final Set<String> notCaught;

    /** What the settings have met so far: the values of those for no, and any value beyond the usual marks. */
    private final Set<String> matched = new HashSet<>();

    private boolean anyNeeded;

    /** Whether N and F are states beside other letters, and not "no" and "false". */
    private boolean lettersAreStates;

    CaptureRule(Choices options) {
        any = options.anyCapture;
        notCaught = options.notCaught;
    }

    boolean takesAny() {
        return any;
    }

    private boolean isNamedNo(String cell) {
        if (notCaught.isEmpty()) {
            return false;
        }
        String lower = Words.composed(cell).toLowerCase(Locale.ROOT);
        // pandas writes -999 as -999.0 in a column that has a gap.
        String named =
                lower.endsWith(".0") && !notCaught.contains(lower) ? lower.substring(0, lower.length() - 2) : lower;
        boolean isNamed = notCaught.contains(named);
        if (isNamed) {
            matched.add(named);
        }
        return isNamed;
    }

    /** Has a table recognise its columns with the user's signs for no as 0. Without any, its profiles still stand. */
    void showTo(Table table) {
        if (!notCaught.isEmpty()) {
            table.viewCells(this::usual);
        }
    }

    /** A cell as it would usually be written. A missing value stays, since any column can have those. */
    private String usual(String cell) {
        return isNamedNo(cell) && !Cells.isMissing(cell) ? "0" : cell;
    }

    /** Looks at the occasions' first cells, and says how they are read. */
    void settle(Table table, List<Integer> occasions) {
        if (any) {
            Set<String> letters = table.sample.stream()
                    .flatMap(row -> occasions.stream().map(row::cell))
                    .filter(cell -> cell.length() == 1 && Character.isLetter(cell.charAt(0)) && !isNamedNo(cell))
                    .collect(Collectors.toCollection(TreeSet::new));
            lettersAreStates = letters.stream().anyMatch(cell -> Cells.mark(cell) == Cells.OTHER);
            letters.stream()
                    .filter(cell -> lettersAreStates && Cells.mark(cell) == Cells.NO)
                    .forEach(cell -> table.source.warn(Message.of(
                            Words.quote(cell)
                                    + " is taken as a state, and so as a capture. If it means not caught, use ",
                            Setting.NOT_CAUGHT.with(cell),
                            ".")));
            CaptureCodes codes = new CaptureCodes();
            for (Line row : table.sample) {
                for (int column : occasions) {
                    codes.add(row.cell(column), mark(row.cell(column), table.reader(column)) == Cells.YES);
                }
            }
            codes.doubt().ifPresent(table.source::warn);
        }
        note(table.source);
    }

    void note(Source source) {
        source.atEnd(() -> warnOfUnused(source));
        if (any) {
            source.note("any value taken as a capture");
        }
        if (!notCaught.isEmpty()) {
            source.note("not caught also written "
                    + Words.list(
                            new TreeSet<>(notCaught).stream().map(Words::quote).toList()));
        }
    }

    private void warnOfUnused(Source source) {
        if (any && !anyNeeded) {
            source.warn(
                    Message.of(Setting.ANY_CAPTURE, " changed nothing, because every cell is one of the usual marks."));
        }
        for (String value : new TreeSet<>(notCaught)) {
            if (!matched.contains(value)) {
                source.warn(Message.of(
                        Setting.NOT_CAUGHT.with(value),
                        " changed nothing, because no occasion has that value. Check its spelling."));
            }
        }
    }

    /** {@link Cells#YES}, {@link Cells#NO} or {@link Cells#OTHER}. A missing value is never a capture. */
    int mark(String cell) {
        if (isNamedNo(cell)) {
            return Cells.NO;
        }
        int mark = Cells.mark(cell);
        if (!any) {
            return mark;
        }
        anyNeeded |= mark == Cells.OTHER;
        if (cell.isEmpty()
                || Cells.number(cell) == 0
                || (mark == Cells.NO && !(lettersAreStates && cell.length() == 1))) {
            return Cells.NO;
        }
        return Cells.isMissing(cell) || Cells.fault(cell).isPresent() ? Cells.OTHER : Cells.YES;
    }

    /** The same, where a code that the user has named as missing is no capture. */
    int mark(String cell, ColumnReader column) {
        return !isNamedNo(cell) && column.isCoded(cell) ? Cells.OTHER : mark(cell);
    }

    /** A history with its states as 1 and the user's signs for no as 0. Any other character stays, to be refused. */
    String digits(String history) {
        if (!any && notCaught.isEmpty()) {
            return history;
        }
        anyNeeded |= !Cells.isBinaryDigits(history);
        char[] digits = history.toCharArray();
        for (int j = 0; j < digits.length; j++) {
            digits[j] = digits[j] == '0' || isNamedNo(String.valueOf(digits[j]))
                    ? '0'
                    : any && Character.isLetterOrDigit(digits[j]) ? '1' : digits[j];
        }
        return new String(digits);
    }
}
