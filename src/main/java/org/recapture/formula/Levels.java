package org.recapture.formula;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.recapture.InvalidInputException;
import org.recapture.data.Covariate;
import org.recapture.data.Patterns;
import org.recapture.data.Units;

/**
 * The levels that a formula's columns were made for. On other units, a level with no column would silently count as the first.
 *
 * @param terms the variables of the units in each term
 */
public record Levels(List<List<Variable>> terms, Units madeFor) {
    /** Those of a model with no formula. */
    public static final Levels NONE = new Levels(List.of(), Units.NONE);

    /** Refuses units that have a level, a combination of levels or a gap that the columns were not made for. */
    public void requireCover(Units units, String design) {
        if (units.equals(madeFor)) {
            return;
        }
        for (List<Variable> term : terms) {
            Set<String> others = combinations(term, units);
            others.removeAll(combinations(term, madeFor));
            if (!others.isEmpty()) {
                throw new InvalidInputException("The design " + design + " was made from data that have no units with "
                        + others.iterator().next()
                        + ", so it has no column for them. Make the design from these data.");
            }
        }
    }

    private static Set<String> combinations(List<Variable> term, Units units) {
        Set<String> found = new LinkedHashSet<>();
        List<Covariate> factors = new ArrayList<>();
        for (Variable variable : term) {
            Covariate values = variable.evaluate(units::get);
            if (!values.isNumeric()) {
                factors.add(values);
            } else if (values.hasGaps()) {
                found.add(values.name() + " = " + Covariate.MISSING);
            }
        }
        Patterns patterns = Patterns.of(factors, units.rows().size(), row -> true);
        patterns.sorted().forEach(pattern -> found.add(patterns.describe(pattern)));
        return found;
    }
}
