package org.recapture.io.rows;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A row of a table, with its trimmed cells and its line or row number in the file. */
public record Line(long number, String[] cells) {
    /** Rows in the order of the file. */
    public interface Rows {
        /** The next row, or null at the end. */
        @Nullable
        Line next() throws IOException;
    }

    /** Empty past the row's end. */
    public String cell(int column) {
        return column < cells.length ? cells[column] : "";
    }

    /** The row with every other cell emptied, to keep for a message. */
    public Line only(int column) {
        String[] kept = new String[column + 1];
        Arrays.fill(kept, "");
        kept[column] = cell(column);
        return new Line(number, kept);
    }

    /** One more than the index of the last cell that is not empty. */
    int filled() {
        int filled = cells.length;
        while (filled > 0 && cells[filled - 1].isEmpty()) {
            filled--;
        }
        return filled;
    }

    public int count(Predicate<String> test) {
        int count = 0;
        for (String cell : cells) {
            count += !cell.isEmpty() && test.test(cell) ? 1 : 0;
        }
        return count;
    }
}
