package org.recapture.io.rows;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Words;
import org.recapture.io.bytes.Limits;

/** Lines the names of a header up with the columns of the rows below it. */
final class Header {
    private Header() {}

    /** A name for each column; empty where it has none. */
    static String[] names(Grid grid, @Nullable Line header, List<Line> below) {
        int width = grid.ragged() ? below.stream().mapToInt(Line::filled).max().orElse(0) : Tables.usualLength(below);
        List<String> names = new ArrayList<>();
        if (header != null) {
            for (int column = 0; column < header.filled(); column++) {
                names.add(Words.printable(header.cell(column)));
            }
            uncomment(names, grid.spaced() && names.size() > width);
            if (!grid.ragged() && hasRowNames(names.size(), header, below, width)) {
                names.add(0, "");
            }
            if (grid.spaced() && names.size() > width) {
                grid.source()
                        .warn(
                                "the header on line " + header.number() + " has " + names.size() + " words for "
                                        + Words.count(width, "column") + ", which take the names "
                                        + Words.list(names.subList(0, width))
                                        + ". If a name has a space in it, the later ones are on the wrong columns; put it in quotes.");
            }
        }
        while (names.size() < width) {
            names.add("");
        }
        if (names.size() > Limits.COLUMNS) {
            throw grid.source()
                    .error(
                            below.get(0).number(),
                            Message.of(
                                    "the table has " + names.size() + " columns, and the limit is " + Limits.COLUMNS
                                            + ". If the line lists each unit's number of captures, use ",
                                    Setting.CAPTURES_LAYOUT,
                                    "."));
        }
        return names.toArray(new String[0]);
    }

    /** A header may be written as a comment. A lone # is a name, such as that of the rows' numbers, unless it is one too many. */
    private static void uncomment(List<String> names, boolean oneTooMany) {
        if (oneTooMany && Names.key(names.get(0)).isEmpty()) {
            names.remove(0);
        } else if (names.get(0).startsWith("# ")) {
            names.set(0, names.get(0).substring(2).strip());
        }
    }

    /** R's write.table gives the row names no heading. */
    private static boolean hasRowNames(int names, Line header, List<Line> below, int width) {
        if (names != width - 1 || header.cells().length >= width || below.get(0).filled() != width) {
            return false;
        }
        ColumnProfile first = ColumnProfile.of(below, 0);
        return first.isAllDifferent() && !first.isAllMarks();
    }
}
