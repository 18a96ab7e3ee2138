package org.recapture.design;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.data.Covariate;
import org.recapture.data.Patterns;
import org.recapture.data.Units;
import org.recapture.stats.Vectors;

/** One column of a covariate: its number, the log of that, or whether it has a level. A number that is missing counts as 0. */
@Internal
public record UnitFactor(String covariate, Kind kind, String level) {
    public enum Kind {
        NUMBER,
        LOG,
        LEVEL
    }

    /** A variable's column, with its name, and whether it is the first of some levels. */
    public record Column(String name, UnitFactor factor, boolean first) {}

    /** The columns of a covariate as a formula writes it. */
    public static List<Column> columns(Formula.Variable variable, Covariate covariate) {
        String name = covariate.name();
        if (!covariate.isNumeric() && variable.function().equals("log")) {
            throw new InvalidInputException(
                    "The covariate " + Words.quote(name) + " is not numeric, so it has no log. Name it alone.");
        }
        if (covariate.isNumeric() && !variable.function().equals("factor")) {
            boolean log = variable.function().equals("log");
            Column number = new Column(
                    log ? "log(" + name + ")" : name, new UnitFactor(name, log ? Kind.LOG : Kind.NUMBER, ""), false);
            return covariate.hasGaps() ? List.of(number, level(name, Covariate.MISSING, false)) : List.of(number);
        }
        List<String> levels = Arrays.stream(covariate.examples())
                .mapToObj(covariate::label)
                .distinct()
                .toList();
        return levels.stream()
                .map(level -> level(name, level, level.equals(levels.get(0))))
                .toList();
    }

    private static Column level(String name, String level, boolean first) {
        return new Column(name + "[" + level + "]", new UnitFactor(name, Kind.LEVEL, level), first);
    }

    /** The column's value in each row of the covariate. */
    public double[] values(Covariate column) {
        if (kind == Kind.LEVEL) {
            if (level.equals(Covariate.MISSING) && column.isNumeric()) {
                return Vectors.of(column.size(), row -> Double.isNaN(column.value(row)) ? 1 : 0);
            }
            double[] matches = Arrays.stream(column.examples())
                    .filter(row -> column.label(row).equals(level))
                    .mapToDouble(row -> column.value(row) + 0.0)
                    .toArray();
            return Vectors.of(column.size(), row -> Arrays.binarySearch(matches, column.value(row) + 0.0) >= 0 ? 1 : 0);
        }
        if (!column.isNumeric()) {
            throw new InvalidInputException(
                    "The covariate " + Words.quote(covariate) + " is not numeric. Name one of its levels.");
        }
        return Vectors.of(column.size(), row -> {
            double value = column.value(row);
            if (kind == Kind.LOG && value <= 0) {
                throw new InvalidInputException("The covariate " + Words.quote(covariate) + " has the value "
                        + Words.number(value) + ", which has no log. Name it alone, or correct the value.");
            }
            return Double.isNaN(value) ? 0 : kind == Kind.LOG ? Math.log(value) : value;
        });
    }

    /** The product of some factors in each pattern. */
    static double[] product(List<UnitFactor> factors, Units units, Patterns patterns) {
        double[] product = Vectors.of(patterns.size(), s -> 1);
        for (UnitFactor factor : factors) {
            double[] own = factor.values(units.get(factor.covariate()).select(patterns.examples()));
            Arrays.setAll(product, s -> product[s] * own[s]);
        }
        return product;
    }

    /** Every choice of one column from each variable. Those with a first level come last, so that they are the aliased ones. */
    public static <C> List<List<C>> products(List<List<C>> variables, Predicate<C> isFirst) {
        List<List<C>> products = List.of(List.of());
        for (List<C> columns : variables) {
            if ((long) products.size() * columns.size() > Schema.MOST_TERMS) {
                throw Schema.tooManyTerms();
            }
            products = products.stream()
                    .flatMap(before -> columns.stream().map(column -> Stream.concat(before.stream(), Stream.of(column))
                            .toList()))
                    .toList();
        }
        return products.stream()
                .sorted(Comparator.comparing(product -> product.stream().anyMatch(isFirst)))
                .toList();
    }
}
