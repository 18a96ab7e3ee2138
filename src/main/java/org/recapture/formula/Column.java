package org.recapture.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.recapture.data.Covariate;

/**
 * A named column of a design, or one factor of one.
 *
 * @param isReference whether it holds a factor's first level. Such a column comes last in its term,
 *     and goes without a word if earlier ones make it redundant
 * @param value how a model computes it
 */
public record Column<V>(String name, boolean isReference, V value) {
    /** Binds a variable to the rows of some columns: a column for its number, or one for each level that occurs. */
    public static List<Column<Coding>> of(Variable variable, Function<String, Covariate> columns) {
        Covariate values = variable.evaluate(columns);
        List<Column<Coding>> found = new ArrayList<>();
        if (values.isNumeric()) {
            found.add(new Column<>(values.name(), false, Coding.number(variable)));
            if (values.hasGaps()) {
                String stem = variable.names().size() == 1
                        ? columns.apply(variable.names().get(0)).name()
                        : values.name();
                found.add(level(variable, stem, Covariate.MISSING, false));
            }
            return found;
        }
        for (String label : Arrays.stream(values.examples())
                .mapToObj(values::label)
                .distinct()
                .toList()) {
            found.add(level(variable, values.name(), label, found.isEmpty()));
        }
        return found;
    }

    private static Column<Coding> level(Variable variable, String stem, String label, boolean isReference) {
        return new Column<>(stem + "[" + label + "]", isReference, new Coding(variable, Coding.Kind.LEVEL, label));
    }

    /** The same column, computed in another way. */
    public <W> Column<W> with(W other) {
        return new Column<>(name, isReference, other);
    }

    /** The columns of a term: every product of one column from each of its variables, with the references last. */
    public static <V> List<Column<V>> products(List<List<Column<V>>> variables, BinaryOperator<V> times) {
        List<Column<V>> products = variables.get(0);
        for (List<Column<V>> columns : variables.subList(1, variables.size())) {
            if ((long) products.size() * columns.size() > Formula.MOST_TERMS) {
                throw Formula.tooManyTerms();
            }
            List<Column<V>> longer = new ArrayList<>();
            for (Column<V> before : products) {
                columns.forEach(next -> longer.add(before.times(next, times)));
            }
            products = longer;
        }
        return products.stream()
                .sorted(Comparator.comparing(Column::isReference))
                .toList();
    }

    private Column<V> times(Column<V> other, BinaryOperator<V> times) {
        return new Column<>(name + ":" + other.name, isReference || other.isReference, times.apply(value, other.value));
    }
}
