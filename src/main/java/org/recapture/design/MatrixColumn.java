package org.recapture.design;

import java.util.stream.IntStream;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.data.History;

/** A column of a user's design matrix as a term. */
@Internal
public final class MatrixColumn {
    private MatrixColumn() {}

    /** The values are in the order of {@link History#all}, followed by the one for the empty history. */
    public static Term term(String name, int occasions, double[] values) {
        int cells = values.length - 1;
        if (values[0] != values[cells] && IntStream.range(0, cells).allMatch(i -> values[i] == values[0])) {
            throw new InvalidInputException("The design's column " + Words.quote(name) + " is "
                    + Words.number(values[0]) + " for every history. Remove it: the intercept is always included.");
        }
        return Term.of(name, history -> {
                    if (history.occasions() != occasions) {
                        throw new InvalidInputException("The design is for " + occasions
                                + " occasions, and the data have " + history.occasions()
                                + ". Give a row for each history of " + history.occasions() + " occasions.");
                    }
                    return values[history.index()];
                })
                .settled();
    }
}
