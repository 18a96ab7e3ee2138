package org.recapture.io.rows;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.recapture.Words;
import org.recapture.io.bytes.Source;

/** Applies conditions to rows as they stream past, and says what it left out. */
public final class RowFilter {
    private final Source source;
    private final List<Condition> conditions;
    private final List<Integer> columns;

    /** For each condition, the values that no cell has matched yet. */
    private final List<Set<String>> unmatched;

    private long kept;
    private long leftOut;

    public RowFilter(Source source, List<Condition> conditions, ToIntFunction<String> column) {
        this.source = source;
        this.conditions = conditions;
        columns = conditions.stream()
                .map(condition -> column.applyAsInt(condition.column()))
                .toList();
        unmatched = conditions.stream()
                .<Set<String>>map(condition ->
                        new LinkedHashSet<>(condition.operator().matches("!?=") ? condition.values() : List.of()))
                .toList();
    }

    public List<Integer> columns() {
        return columns;
    }

    public boolean keeps(Line row) {
        boolean keeps = true;
        for (int i = 0; i < conditions.size(); i++) {
            Condition condition = conditions.get(i);
            String cell = row.cell(columns.get(i));
            if (keeps && condition.cannotJudge(cell)) {
                throw source.error(
                        row.number(),
                        Words.quote(cell) + " cannot be tested by " + Words.quote(condition.toString())
                                + ", which compares numbers, or dates written like 2024-05-31. Correct it, or list the values to keep after =.");
            }
            unmatched.get(i).removeIf(value -> value.isEmpty() || Condition.isSame(cell, value));
            keeps &= condition.holds(cell);
        }
        kept += keeps ? 1 : 0;
        leftOut += keeps ? 0 : 1;
        return keeps;
    }

    /** To be called after the last row. */
    public void report() {
        if (conditions.isEmpty()) {
            return;
        }
        String all = conditions.stream()
                .map(condition -> Words.quote(condition.toString()))
                .collect(Collectors.joining(" and "));
        source.refuse(kept == 0, "no row meets " + all + ", so there are no data. Check the values.");
        source.note("only the rows where " + all);
        if (leftOut > 0) {
            source.warn("left out " + leftOut + " of " + Words.count((double) (kept + leftOut), "row") + ", which fail "
                    + all + ". Any estimate is of the rest alone.");
        }
        for (int i = 0; i < conditions.size(); i++) {
            for (String value : unmatched.get(i)) {
                source.warn("no row has " + Words.quote(value) + " in the column "
                        + Words.printable(conditions.get(i).column()) + ". Check its spelling.");
            }
        }
    }
}
