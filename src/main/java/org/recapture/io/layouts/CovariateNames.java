package org.recapture.io.layouts;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.data.Covariate;
import org.recapture.data.Units;
import org.recapture.formula.Variable;
import org.recapture.formula.Variables;
import org.recapture.formula.Vocabulary;
import org.recapture.io.rows.Names;
import org.recapture.io.rows.Table;

/** Finds the columns of a table that options and models name as covariates. */
final class CovariateNames {
    /** With more rows than this, values that never repeat are no accident. */
    private static final int FEW_ROWS = 20;

    private CovariateNames() {}

    /** The covariates in the table's order, but for the columns that have another role. */
    static List<Integer> chosen(Table table, Choices options, Collection<Integer> taken) {
        Set<Integer> chosen = new TreeSet<>(listed(table, options));
        for (int column : chosen) {
            table.source.refuse(
                    taken.contains(column),
                    "the column " + table.label(column)
                            + " is named as a covariate, but is also an occasion, an id, a time or the count. Give it one role.");
        }
        for (int column : all(table, options)) {
            if (!taken.contains(column)) {
                chosen.add(column);
            }
        }
        for (int column : chosen) {
            table.source.refuse(
                    Names.isId(table.key(column))
                            && table.sample.size() > FEW_ROWS
                            && table.profile(column).isAllDifferent(),
                    Message.of(
                            "the column " + table.label(column)
                                    + " looks like an id, with another level for every unit, which no model can use. Leave it out; if it is a measure, give it another name using ",
                            Setting.RENAMED,
                            "."));
        }
        return List.copyOf(chosen);
    }

    /** Every column that is named, whether as a covariate or by a model. */
    static List<Integer> all(Table table, Choices options) {
        List<Integer> all = new ArrayList<>(required(table, options));
        all.addAll(mentioned(table, options));
        return all;
    }

    /** The columns that are covariates whatever they look like. */
    static List<Integer> required(Table table, Choices options) {
        return Stream.concat(
                        listed(table, options).stream(), named(table, options, options.possibleCovariates).stream())
                .toList();
    }

    private static List<Integer> listed(Table table, Choices options) {
        List<Integer> found = new ArrayList<>();
        for (String text : options.covariates) {
            for (String name : function(table, text).map(Variable::names).orElse(List.of(text))) {
                found.addAll(OccasionColumns.listed(table, List.of(name), Message.of("the list of covariates")));
            }
        }
        return found;
    }

    /** The function that a text calls, unless the text is the name of a column. */
    static Optional<Variable> function(Table table, String text) {
        return isColumn(table, text) ? Optional.empty() : Variables.function(text);
    }

    static boolean isColumn(Table table, String text) {
        return table.columns().stream().map(table::name).anyMatch(text::equalsIgnoreCase);
    }

    /** The columns that a model names, which may be occasions. */
    static List<Integer> mentioned(Table table, Choices options) {
        return named(table, options, options.mentioned);
    }

    private static List<Integer> named(Table table, Choices options, List<String> names) {
        if (names.isEmpty()) {
            return List.of();
        }
        List<String> found = Vocabulary.columnsNamed(
                names, options.words, table.columns().stream().map(table::name).toList());
        return table.columns().stream()
                .filter(column -> found.contains(table.name(column)))
                .toList();
    }

    /** The values of each variable that options and models name. A covariate that none of them reads stands for itself. */
    static List<Covariate> tableOfGaps(Choices options, Units units) {
        Stream<Variable> listed = options.covariates.stream().map(text -> Variables.asWritten(text, units));
        Set<Variable> variables = Stream.concat(listed, options.variables.stream())
                .filter(variable -> variable.names().stream()
                        .allMatch(name -> units.find(name).isPresent()))
                .map(variable -> variable.renamed(name -> units.get(name).name()))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        List<String> read = variables.stream()
                .flatMap(variable -> variable.names().stream())
                .toList();
        units.names().stream()
                .filter(name -> !read.contains(name))
                .map(Variable.Plain::new)
                .forEach(variables::add);
        return variables.stream().map(variable -> variable.evaluate(units::get)).toList();
    }

    /** Whether an option or a model cuts a column into bands, or makes it a factor. */
    static boolean isMadeLevels(String name, Choices options) {
        Stream<Variable> listed = options.covariates.stream()
                .filter(text -> !text.equalsIgnoreCase(name))
                .flatMap(text -> Choices.functionIn(text).stream());
        return Stream.concat(listed, options.variables.stream())
                .filter(variable -> variable instanceof Variable.Cut || variable instanceof Variable.Factor)
                .anyMatch(variable -> variable.names().get(0).equalsIgnoreCase(name));
    }
}
