package org.recapture.formula;

import java.util.function.IntToDoubleFunction;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.data.Covariate;

/** Parses {@code h(...)}, a user's heterogeneity as arithmetic on k, the number of captures. */
public final class CountFunction {
    private static final String EXAMPLE = "h(k^3 / 6)";

    private CountFunction() {}

    public static IntToDoubleFunction parse(String text) {
        Tokens tokens = new Tokens(text, "heterogeneity", EXAMPLE);
        tokens.expect("h(", "h(");
        Expression expression = ExpressionParser.toClosingBracket(tokens);
        tokens.expectEnd("nothing more");
        for (String name : expression.names().toList()) {
            if (!name.equals("k")) {
                throw new InvalidInputException("The heterogeneity " + Words.quote(text) + " names " + Words.quote(name)
                        + ", where it expected k, the number of captures. An example is " + EXAMPLE + ".");
            }
        }
        return captures -> expression.over(k -> Covariate.numeric(k, captures)).applyAsDouble(0);
    }
}
