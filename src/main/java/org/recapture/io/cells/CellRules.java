package org.recapture.io.cells;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Words;
import org.recapture.io.bytes.Source;

/**
 * What the user has said about cells, for every table of one analysis. It remembers which of that was needed, so that
 * an option which changed nothing can be named.
 */
public final class CellRules {
    private final Optional<Character> decimalMark;
    private final List<Code> codes;
    private final Set<Code> matched = new HashSet<>();
    private boolean markNeeded;

    /** A value that stands for "missing", in one column or, if that is empty, in all. */
    record Code(String column, String value, double number) {
        static Code parse(String text) {
            int equals = text.lastIndexOf('=');
            String value = Words.composed(text.substring(equals + 1).strip());
            if (value.isEmpty()) {
                throw new InvalidInputException(Message.of(
                        Setting.MISSING_CODES,
                        " has " + Words.quote(text)
                                + ", with no value. Write a code like -999, or like weight=-999 for one column."));
            }
            return new Code(text.substring(0, Math.max(0, equals)).strip(), value, Cells.number(value));
        }

        boolean matches(String cell) {
            return Double.isNaN(number) ? Words.composed(cell).equalsIgnoreCase(value) : Cells.number(cell) == number;
        }

        @Override
        public String toString() {
            return column.isEmpty() ? value : column + "=" + value;
        }
    }

    /** The codes are written like {@code -999} or {@code weight=-999}. */
    public CellRules(Optional<Character> decimalMark, List<String> missingCodes) {
        this.decimalMark = decimalMark;
        codes = new ArrayList<>();
        for (String code : missingCodes) {
            codes.add(Code.parse(code));
        }
    }

    public static CellRules none() {
        return new CellRules(Optional.empty(), List.of());
    }

    /** To be asked only about a cell that needs it. */
    Optional<Character> decimalMark() {
        markNeeded = true;
        return decimalMark;
    }

    List<Code> codesOf(String column) {
        List<Code> own = new ArrayList<>();
        for (Code code : codes) {
            if (code.column.isEmpty() || code.column.equalsIgnoreCase(column)) {
                own.add(code);
            }
        }
        return own;
    }

    void found(Code code) {
        matched.add(code);
    }

    /** Warns of the rules that no cell has needed. */
    public void warnOfUnused(Source source) {
        if (decimalMark.isPresent() && !markNeeded) {
            source.warn(Message.of(
                    Setting.DECIMAL_MARK,
                    " changed nothing, because no number that was read is written like 1,234 or 1.234."));
        }
        for (Code code : codes) {
            if (!matched.contains(code)) {
                source.warn(Message.of(
                        Setting.MISSING_CODES.with(code.toString()),
                        " changed nothing, because no column that was read has that value. Check its spelling."));
            }
        }
    }
}
