package org.recapture.io.cells;

import java.util.Optional;
import java.util.function.BooleanSupplier;

/** What one column shows about the mark in a number such as 1,234 or 1.234: a thousands separator, or a decimal mark. */
final class Separators {
    /** Numbers this many times the largest of the doubtful ones, read as decimals, belong to another scale. */
    private static final double OTHER_SCALE = 3;

    enum Meaning {
        DECIMAL,
        THOUSANDS,
        UNSETTLED
    }

    /** The cells that show one mark's use. */
    private static final class Uses {
        int asDecimal;
        int asThousands;

        /** The cells that could be either, read as decimals. */
        final Span doubtful = new Span();
    }

    /** The sizes of some numbers, 0 aside. */
    private static final class Span {
        double least = Double.POSITIVE_INFINITY;
        double most;

        void add(double number) {
            if (number != 0) {
                least = Math.min(least, Math.abs(number));
                most = Math.max(most, Math.abs(number));
            }
        }

        /** The ratio of the largest to the smallest, with another span's numbers scaled and added. */
        double widthWith(Span other, double scale) {
            return Math.max(most, other.most * scale) / Math.min(least, other.least * scale);
        }
    }

    private final Uses comma = new Uses();
    private final Uses point = new Uses();
    private final Span plain = new Span();
    private long wholes;

    /** Takes a cell as evidence, given its number as {@link Cells#number} reads it. */
    void see(String cell, double number) {
        int lastComma = cell.lastIndexOf(',');
        int lastPoint = cell.lastIndexOf('.');
        if (lastComma < 0 && lastPoint < 0) {
            wholes += number == 0 ? 0 : 1;
            plain.add(number);
            return;
        }
        int at = Math.max(lastComma, lastPoint);
        Uses last = of(cell.charAt(at));
        if (Cells.isAmbiguousNumber(cell)) {
            last.doubtful.add(number);
            return;
        }
        plain.add(number);
        if (cell.indexOf(cell.charAt(at)) < at) {
            last.asThousands++;
        } else {
            last.asDecimal++;
        }
        if (lastComma >= 0 && lastPoint >= 0) {
            otherThan(last).asThousands++;
        }
    }

    /** The mark that the cells so far show to be the decimal one; empty if they show neither, or both. */
    Optional<Character> decimalMark() {
        if ((comma.asDecimal > 0) == (point.asDecimal > 0)) {
            return Optional.empty();
        }
        return Optional.of(comma.asDecimal > 0 ? ',' : '.');
    }

    /**
     * What a mark means by the cells so far.
     *
     * @param isUsual whether it is the decimal mark that the file leads one to expect
     */
    Meaning meaning(char mark, BooleanSupplier isUsual) {
        Uses own = of(mark);
        Uses other = otherThan(own);
        if (own.asThousands > 0) {
            return own.asDecimal == 0 ? Meaning.THOUSANDS : Meaning.UNSETTLED;
        }
        boolean fitsThousands = fitsThousands(own.doubtful);
        if (own.asDecimal > 0) {
            // One slip of the pen does not settle a column of whole numbers.
            return fitsThousands && own.asDecimal < wholes ? Meaning.UNSETTLED : Meaning.DECIMAL;
        }
        if (other.asThousands > 0) {
            return Meaning.DECIMAL;
        }
        if (other.asDecimal > 0) {
            return fitsThousands ? Meaning.THOUSANDS : Meaning.UNSETTLED;
        }
        return !fitsThousands && isUsual.getAsBoolean() ? Meaning.DECIMAL : Meaning.UNSETTLED;
    }

    /** Whether the doubtful numbers lie nearer to the others when they are read as thousands. */
    private boolean fitsThousands(Span doubtful) {
        return plain.most > 0
                && (plain.most > OTHER_SCALE * doubtful.most
                        || plain.widthWith(doubtful, 1000) < plain.widthWith(doubtful, 1));
    }

    private Uses of(char mark) {
        return mark == ',' ? comma : point;
    }

    private Uses otherThan(Uses uses) {
        return uses == comma ? point : comma;
    }
}
