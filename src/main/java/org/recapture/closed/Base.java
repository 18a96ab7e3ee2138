package org.recapture.closed;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.recapture.InvalidInputException;
import org.recapture.design.Formula;
import org.recapture.design.Hierarchy;
import org.recapture.design.Interactions;
import org.recapture.design.MatrixColumn;
import org.recapture.design.Schema;
import org.recapture.design.Term;

/** The part of a closed model that comes before its heterogeneity and any added terms. */
final class Base {
    enum Family {
        M0,
        MT,
        MB,
        MBH,
        MTB,
        INTERACTIONS,
        CUSTOM
    }

    private static final Term MISSES_BEFORE_FIRST = Term.ofFirstCapture("b1", first -> first - 1);

    static final Base M0 = new Base(Family.M0, names -> "M0", names -> List.of(Term.captures("k", 1, names.size())));
    static final Base MT = new Base(Family.MT, names -> "Mt", Base::mainEffects);
    static final Base MB =
            new Base(Family.MB, names -> "Mb", names -> List.of(MISSES_BEFORE_FIRST, recaptures(names.size())));
    static final Base MBH = new Base(
            Family.MBH,
            names -> "Mbh",
            names -> List.of(Term.firstAfter("h", 1), MISSES_BEFORE_FIRST, recaptures(names.size())));
    static final Base MTB = new Base(Family.MTB, names -> "Mtb", Base::mainEffects);

    final Family family;

    private final Function<List<String>, String> name;
    private final Function<List<String>, List<Term>> terms;

    private Base(Family family, Function<List<String>, String> name, Function<List<String>, List<Term>> terms) {
        this.family = family;
        this.name = name;
        this.terms = terms;
    }

    /** The name for these occasions; with none, the name as it was written. */
    String name(List<String> occasionNames) {
        return name.apply(occasionNames);
    }

    List<Term> terms(List<String> occasionNames) {
        return terms.apply(occasionNames);
    }

    static Base hierarchical(String text) {
        return new Base(
                Family.INTERACTIONS,
                names -> names.isEmpty() ? text : Hierarchy.name(Hierarchy.parseModel(text, names), names.size()),
                names -> Interactions.terms(Hierarchy.parseModel(text, names), names));
    }

    static Base formula(String text) {
        return new Base(
                Family.INTERACTIONS, names -> text, names -> Interactions.terms(Formula.parse(text, names), names));
    }

    static Base custom(String name, List<Term> terms) {
        return new Base(Family.CUSTOM, names -> name, names -> terms);
    }

    static Base matrix(String name, double[][] rows) {
        int occasions = Integer.numberOfTrailingZeros(rows.length + 1);
        if (rows.length < 3 || Integer.bitCount(rows.length + 1) != 1) {
            throw new InvalidInputException("The design has " + rows.length
                    + " rows. Give 2^t - 1 rows for t occasions, one for each history in the order of History.all(t).");
        }
        Schema.requireDense(occasions, rows[0].length + 1);
        List<Term> terms = new ArrayList<>();
        for (int j = 0; j < rows[0].length; j++) {
            double[] column = new double[rows.length + 1];
            for (int i = 0; i < rows.length; i++) {
                if (rows[i].length != rows[0].length) {
                    throw new InvalidInputException("Row " + (i + 1) + " of the design has " + rows[i].length
                            + " values and row 1 has " + rows[0].length + ". Give every row the same columns.");
                }
                column[i] = rows[i][j];
            }
            terms.add(MatrixColumn.term("x" + (j + 1), occasions, column));
        }
        return custom(name, List.copyOf(terms));
    }

    private static List<Term> mainEffects(List<String> names) {
        List<Term> terms = new ArrayList<>();
        for (int occasion = 1; occasion <= names.size(); occasion++) {
            terms.add(Term.caughtOn(names.get(occasion - 1), occasion));
        }
        return terms;
    }

    // k - 1, written so that the trellis need not count.
    private static Term recaptures(int occasions) {
        return Term.sum("b2", List.of(Term.captures("k", 1, occasions), Term.ofFirstCapture("-1", first -> -1)));
    }

    boolean hasBehaviour() {
        return family == Family.MB || family == Family.MBH || family == Family.MTB;
    }
}
