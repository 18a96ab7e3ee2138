package org.recapture.io.doubts;

import java.util.List;
import java.util.Optional;
import org.recapture.Words;
import org.recapture.io.rows.Line;
import org.recapture.io.rows.Sample;
import org.recapture.io.rows.Table;

/** Doubts a table of histories in which an id has several rows. */
public final class RepeatedIds {
    private RepeatedIds() {}

    public static Optional<String> doubt(Table table, int column, List<Integer> strata) {
        for (List<Line> rows : Sample.groups(table.sample, Sample.and(strata, column))) {
            if (rows.size() > 1 && !rows.get(0).cell(column).isEmpty()) {
                return Optional.of(
                        "the id " + Words.quote(rows.get(0).cell(column)) + " comes again on line "
                                + rows.get(1).number()
                                + ", and each row is taken as a different unit. If they are one unit, make them one row in the file.");
            }
        }
        return Optional.empty();
    }
}
