package org.recapture.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.data.Covariate;
import org.recapture.data.Units;

/** Variables that are named one by one, outside any formula, as for subgroups or strata. */
public final class Variables {
    private static final Pattern CALL = Pattern.compile("(cut|factor|log|I)\\s*\\(.*");
    private static final String EXAMPLE = "sex,cut(age, 15, 30)";

    private Variables() {}

    /** The items of a list. A comma inside brackets parts none. */
    public static List<String> split(String list) {
        List<String> items = new ArrayList<>();
        int start = 0;
        int depth = 0;
        for (int i = 0; i < list.length(); i++) {
            char next = list.charAt(i);
            if (next == '(') {
                depth++;
            } else if (next == ')') {
                depth = Math.max(0, depth - 1);
            } else if (next == ',' && depth == 0) {
                items.add(list.substring(start, i).strip());
                start = i + 1;
            }
        }
        items.add(list.substring(start).strip());
        return items;
    }

    /** The function that a text calls, such as {@code cut(age, 15)}; empty if it is just a name. */
    public static Optional<Variable> function(String text) {
        if (!CALL.matcher(text.strip()).matches()) {
            return Optional.empty();
        }
        List<Variable> variables = Formula.parse(text, EXAMPLE).variables();
        if (variables.size() > 1) {
            throw new InvalidInputException(
                    Words.quote(text) + " is more than one variable. Part them by commas, as in " + EXAMPLE + ".");
        }
        return Optional.of(variables.get(0));
    }

    /** The covariate of some units that a text names, or else the function of their covariates that it calls. */
    public static Variable of(String text, Units units) {
        return asWritten(text, units).renamed(name -> units.get(name).name());
    }

    /** The same with its names as they were typed, which the units may not have. */
    public static Variable asWritten(String text, Units units) {
        Variable plain = new Variable.Plain(text);
        return units.find(text).isPresent() ? plain : function(text).orElse(plain);
    }

    /** Its value for each row of the units. */
    public static Covariate values(String text, Units units) {
        return of(text, units).evaluate(units::get);
    }
}
