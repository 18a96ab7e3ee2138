package org.recapture.io.rows;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.recapture.Message;
import org.recapture.Words;
import org.recapture.io.bytes.Source;
import org.recapture.io.cells.ColumnReader;
import org.recapture.io.cells.MissingCodes;

/** Applies conditions to rows as they stream past, and says what it left out. */
public final class RowFilter {
    private final Source source;
    private final List<Check> checks = new ArrayList<>();
    private long kept;
    private long leftOut;

    /** A condition on its column, with what it has seen there. */
    private static final class Check {
        final Condition condition;
        final int column;
        final ColumnReader reader;
        final boolean needsNumbers;

        /** The values that no cell has matched yet. */
        final Set<String> unmatched;

        final MissingCodes ordered = new MissingCodes();

        Check(Condition condition, int column, ColumnReader reader) {
            this.condition = condition;
            this.column = column;
            this.reader = reader;
            needsNumbers = condition.needsNumbers();
            unmatched = new LinkedHashSet<>(condition.isOrdering() ? List.of() : condition.values());
        }

        Condition.Seen see(Line row) {
            String cell = row.cell(column);
            Condition.Seen seen = new Condition.Seen(
                    Words.composed(cell),
                    needsNumbers ? reader.number(cell, row.number()) : Double.NaN,
                    reader.isMissing(cell));
            unmatched.removeIf(value -> value.isEmpty() || Condition.isSame(seen, value));
            return seen;
        }
    }

    public RowFilter(
            Source source,
            List<Condition> conditions,
            ToIntFunction<String> columnNamed,
            IntFunction<ColumnReader> readers) {
        this.source = source;
        for (Condition condition : conditions) {
            int column = columnNamed.applyAsInt(condition.column());
            checks.add(new Check(condition, column, readers.apply(column)));
            for (String value : condition.values()) {
                source.refuse(
                        !value.contains(",") && readers.apply(column).readsAsThousands(value),
                        "the condition " + Words.quote(condition.toString()) + " has " + value
                                + ", and its column writes thousands so. Write " + value.replace(".", "") + ", or "
                                + value + "0 for the fraction.");
            }
        }
    }

    public List<Integer> columns() {
        List<Integer> columns = new ArrayList<>();
        for (Check check : checks) {
            columns.add(check.column);
        }
        return columns;
    }

    public boolean keeps(Line row) {
        boolean keeps = true;
        for (int i = 0; i < checks.size(); i++) {
            keeps &= holds(checks.get(i), row, keeps);
        }
        kept += keeps ? 1 : 0;
        leftOut += keeps ? 0 : 1;
        return keeps;
    }

    private boolean holds(Check check, Line row, boolean matters) {
        Condition.Seen cell = check.see(row);
        if (matters && check.condition.cannotJudge(cell)) {
            Message ifMissing = cell.text().matches(".*[\\d,=].*")
                    ? Message.EMPTY
                    : Message.of(" If it means missing, use ", check.reader.naming(List.of(cell.text())), ".");
            throw source.error(
                    row.number(),
                    Message.of(
                            Words.quote(cell.text()) + " cannot be tested by " + Words.quote(check.condition.toString())
                                    + ", which compares numbers, or dates written like 2024-05-31. Correct it, or list the values to keep after =.",
                            ifMissing));
        }
        if (check.condition.isOrdering() && !Double.isNaN(cell.number())) {
            check.ordered.add(cell.number());
        }
        return check.condition.holds(cell);
    }

    /** Whether a condition names the row's first cell as one to leave out. If so, the row is counted as left out. */
    boolean excludesByFirstCell(Line row) {
        boolean excluded = checks.stream()
                .anyMatch(check -> check.column == 0
                        && check.condition.operator().equals("!=")
                        && !check.condition.holds(check.see(row)));
        leftOut += excluded ? 1 : 0;
        return excluded;
    }

    /** To be called after the last row. */
    public void report() {
        if (checks.isEmpty()) {
            return;
        }
        String all = checks.stream()
                .map(check -> Words.quote(check.condition.toString()))
                .collect(Collectors.joining(" and "));
        source.refuse(kept == 0, "no row meets " + all + ", so there are no data. Check the values.");
        source.note("only the rows where " + all);
        if (leftOut > 0) {
            source.warn("left out " + leftOut + " of " + Words.count((double) (kept + leftOut), "row") + ", which fail "
                    + all + ". Any estimate is of the rest alone.");
        }
        for (Check check : checks) {
            for (String value : check.unmatched) {
                source.warn("no row has " + Words.quote(value) + " in the column "
                        + Words.printable(check.condition.column()) + ". Check its spelling.");
            }
            // A code that fails the test is left out, as a missing value would be.
            check.reader.doubtCodes(check.ordered.found().stream()
                    .filter(code -> check.condition.holds(new Condition.Seen("", code, false)))
                    .toList());
        }
    }
}
