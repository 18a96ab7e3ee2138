package org.recapture.io.layouts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Words;
import org.recapture.formula.Variable;
import org.recapture.formula.Variables;
import org.recapture.io.cells.Cells;
import org.recapture.io.rows.Line;
import org.recapture.io.rows.Table;

/** The columns whose values name a row's stratum; none if no strata were asked for. */
record StrataColumns(Table table, List<Divider> dividers, Choices options) {
    static final String BLANK = "(blank)";

    /**
     * A column that divides the rows, by its values or by bands of them.
     *
     * @param bandNames kept, because every row needs one
     */
    record Divider(int column, String name, Optional<Variable.Cut> bands, List<String> bandNames) {
        Divider(int column, String name, Optional<Variable.Cut> bands) {
            this(column, name, bands, bands.map(Variable.Cut::levels).orElse(List.of()));
        }

        /** As an option would name it. */
        String written() {
            return bands.map(Variable.Cut::toString).orElse(name);
        }

        Comparator<String> order() {
            if (bands.isEmpty()) {
                return Cells::compareNaturally;
            }
            return Comparator.comparingInt(level -> level.equals(BLANK) ? bandNames.size() : bandNames.indexOf(level));
        }
    }

    static StrataColumns of(Table table, Choices options) {
        String by = options.by;
        if (by == null) {
            return none(table);
        }
        List<String> texts = CovariateNames.isColumn(table, by) ? List.of(by) : Variables.split(by);
        List<Divider> dividers =
                texts.stream().map(text -> divider(table, text)).toList();
        table.source.refuse(
                options.hasCopies && dividers.lastIndexOf(dividers.get(0)) > 0,
                "the column " + dividers.get(0).name + " names both the copies and the strata. Give it one role.");
        return new StrataColumns(table, dividers, options);
    }

    static StrataColumns none(Table table) {
        return new StrataColumns(table, List.of(), new Choices());
    }

    private static Divider divider(Table table, String text) {
        Variable variable = CovariateNames.function(table, text).orElse(new Variable.Plain(text));
        table.source.refuse(
                variable instanceof Variable.Log || variable instanceof Variable.Arithmetic,
                Message.of(
                        Setting.STRATA,
                        " has " + Words.quote(text) + ". Give a column, or its bands, as in cut(age, 15, 30)."));
        int column = table.column(variable.names().get(0), Setting.STRATA);
        return new Divider(
                column,
                table.label(column),
                variable instanceof Variable.Cut cut ? Optional.of(cut) : Optional.empty());
    }

    List<Integer> columns() {
        return dividers.stream().map(Divider::column).toList();
    }

    String nameOf(Line row) {
        if (dividers.isEmpty()) {
            return "";
        }
        List<String> levels = new ArrayList<>(dividers.size());
        for (Divider divider : dividers) {
            if (options.missing == Choices.Missing.ESTIMATE && table.isMissing(row, divider.column)) {
                throw gapInStrata(row, divider);
            }
            if (options.hasCopies && table.isMissing(row, divider.column)) {
                throw gapInCopy(row, divider);
            }
            String level = levelOf(row, divider);
            levels.add(level.isEmpty() ? blank(divider) : level);
        }
        return options.strataLevels.name(dividers, levels);
    }

    /** Empty for a gap. */
    private String levelOf(Line row, Divider divider) {
        int column = divider.column;
        if (divider.bands.isPresent()) {
            Variable.Cut cut = divider.bands.get();
            return table.isMissing(row, column) ? "" : divider.bandNames.get((int) cut.level(measure(row, column)));
        }
        return table.reader(column).isCoded(row.cell(column)) ? "" : table.text(row, column);
    }

    private double measure(Line row, int column) {
        if (Double.isNaN(Cells.number(row.cell(column))) && !Cells.isAmbiguousNumber(row.cell(column))) {
            throw table.error(
                    row,
                    column,
                    "is not a number, so it cannot be cut into bands. Correct it, or if the column holds levels, name it alone.");
        }
        double value = table.number(row, column);
        options.strataLevels.measures(table, column).add(value);
        return value;
    }

    private InvalidInputException gapInCopy(Line row, Divider divider) {
        Divider copies = dividers.get(0);
        if (divider.equals(copies)) {
            return table.error(row, divider.column, "does not say which copy the row is in. Fill it in.");
        }
        String copy = table.text(row, copies.column);
        return table.source.error(
                row.number(),
                Message.of(
                        "copy " + copy + " has a gap in " + divider.name
                                + ", so it is not completed. Fill it in, or if that copy is the original data, leave it out using ",
                        Setting.WHERE.with(copies.name + "!=" + copy),
                        "."));
    }

    private InvalidInputException gapInStrata(Line row, Divider divider) {
        return table.source.error(
                row.number(),
                Message.of(
                        "the column " + divider.name
                                + " has a gap, and gaps are estimated only within strata. Analyse these units together, and divide them using ",
                        Setting.SUBGROUPS.with(divider.written()),
                        "."));
    }

    private String blank(Divider divider) {
        table.source.warn(Message.of(
                "rows with an empty " + divider.name + " make a stratum of their own, " + BLANK
                        + ". If a blank means the value above, fill it in. If it is unknown, a closed model can estimate it as a subgroup. Leaving the rows out lowers any total, but can be done using ",
                Setting.WHERE.with(divider.name + "!="),
                "."));
        return BLANK;
    }

    /** These columns and some others, as those that a reader uses. */
    List<Integer> and(Integer... others) {
        List<Integer> used = new ArrayList<>(columns());
        used.addAll(List.of(others));
        return used;
    }
}
