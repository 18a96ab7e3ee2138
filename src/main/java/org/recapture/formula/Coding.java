package org.recapture.formula;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.data.Covariate;
import org.recapture.data.Units;
import org.recapture.stats.Vectors;

/** One way to make a number of a variable: its own value, or whether it has a level. A number that is missing counts as 0. */
public record Coding(Variable variable, Kind kind, String level) {
    /** What is taken from the variable. */
    public enum Kind {
        NUMBER,
        /** A level that was found in data. */
        LEVEL,
        /** A level that a user named, which the data must have. */
        NAMED_LEVEL
    }

    public static Coding number(Variable variable) {
        return new Coding(variable, Kind.NUMBER, "");
    }

    public boolean isNumber() {
        return kind == Kind.NUMBER;
    }

    /** The value in each row of the named columns. */
    public double[] values(Function<String, Covariate> columns) {
        Covariate values = variable.evaluate(columns);
        return isNumber() ? numbers(values) : indicator(values);
    }

    private static double[] numbers(Covariate values) {
        if (!values.isNumeric()) {
            throw new InvalidInputException(
                    "The covariate " + Words.quote(values.name()) + " is not numeric. Name one of its levels.");
        }
        return Vectors.of(values.size(), row -> Double.isNaN(values.value(row)) ? 0 : values.value(row));
    }

    private double[] indicator(Covariate values) {
        boolean takesGaps = level.equals(Covariate.MISSING);
        Covariate factor = takesGaps && values.isNumeric() ? values : values.asFactor();
        if (kind == Kind.NAMED_LEVEL && !(takesGaps && values.hasGaps())) {
            requireLevel(values.asFactor(), level);
        }
        int place = factor.levels().indexOf(level);
        return Vectors.of(factor.size(), row -> {
            double value = factor.value(row);
            boolean has = Double.isNaN(value) ? takesGaps : place >= 0 && value == place;
            return has ? 1 : 0;
        });
    }

    static void requireLevel(Covariate factor, String level) {
        if (!factor.levels().contains(level)) {
            throw new InvalidInputException("The covariate " + Words.quote(factor.name()) + " has no level "
                    + Words.quote(level) + "." + Words.didYouMean(level, factor.levels()) + " Its levels are "
                    + Words.list(factor.levels()) + ".");
        }
    }

    /** The codings of a product of two columns. */
    public static List<Coding> concat(List<Coding> one, List<Coding> other) {
        return Stream.concat(one.stream(), other.stream()).toList();
    }

    /** The product of some codings in each of a number of rows. */
    public static double[] product(List<Coding> codings, Function<String, Covariate> columns, int rows) {
        double[] product = Vectors.of(rows, row -> 1);
        for (Coding coding : codings) {
            double[] own = coding.values(columns);
            Arrays.setAll(product, row -> product[row] * own[row]);
        }
        return product;
    }

    /**
     * The covariates that tell apart the units which some codings treat differently. A cut or a comparison stands for
     * the number under it, so that its patterns are its few levels.
     */
    public static List<Covariate> distinguishing(Collection<Coding> codings, Units units) {
        Set<Covariate> asRead = new LinkedHashSet<>();
        Map<Variable, Covariate> coarser = new LinkedHashMap<>();
        for (Variable variable :
                codings.stream().map(Coding::variable).distinct().toList()) {
            if (isCoarser(variable, units)) {
                coarser.put(variable, variable.evaluate(units::get));
            } else {
                variable.names().forEach(name -> asRead.add(units.get(name)));
            }
        }
        coarser.keySet()
                .removeIf(variable -> variable.names().stream().map(units::get).allMatch(asRead::contains));
        return Stream.concat(asRead.stream(), coarser.values().stream()).toList();
    }

    private static boolean isCoarser(Variable variable, Units units) {
        return variable instanceof Variable.Cut
                || (variable instanceof Variable.Arithmetic
                        && variable.evaluate(units::get).hasAtMostTwoValues());
    }

    /** The error for gaps in a variable that has no one column to mark them. */
    public static InvalidInputException noGaps(Variable variable) {
        return new InvalidInputException(
                variable
                        + " differs among units and occasions, so it can have no gaps. Fill them in, or multiply outside I(...), as in weight:effort.");
    }
}
