package org.recapture.data;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.Words;

/**
 * The variables of the one table in which the gaps of some units are estimated.
 *
 * @param variables each with a value, or a gap, for each row of the units
 * @param places where each row came from, such as a file's line
 */
@Internal
public record Gaps(List<Covariate> variables, IntFunction<String> places) {
    public Gaps {
        for (Covariate variable : variables) {
            if (variable.isNumeric() && !variable.hasAtMostTwoValues()) {
                throw new InvalidInputException(Message.of(
                        "The covariate " + Words.quote(variable.name())
                                + " has more than two values, and gaps are estimated only in a table of levels. Make levels of it, as in cut(age, 15, 30) or factor(zone), or fill the gaps yourself and use ",
                        Setting.IMPUTATIONS,
                        "."));
            }
        }
    }

    /** Those of covariates that were given in memory; empty unless they have a gap that is to be estimated. */
    static Optional<Gaps> of(List<Covariate> covariates) {
        List<Covariate> withGaps =
                covariates.stream().filter(Covariate::hasGaps).toList();
        if (withGaps.stream().noneMatch(Covariate::estimatesGaps)) {
            return Optional.empty();
        }
        if (!withGaps.stream().allMatch(Covariate::estimatesGaps)) {
            throw new InvalidInputException(Message.of(
                    "The gaps of "
                            + Words.and(withGaps.stream().map(Covariate::name).toList())
                            + " are estimated together or not at all. Use ",
                    Setting.MISSING_ESTIMATED,
                    " for each."));
        }
        return Optional.of(new Gaps(covariates, row -> "Unit " + (row + 1)));
    }

    Gaps select(int[] rows) {
        return new Gaps(
                variables.stream().map(variable -> variable.select(rows)).toList(), row -> places.apply(rows[row]));
    }

    boolean any() {
        return variables.stream().anyMatch(Covariate::hasGaps);
    }

    boolean isComplete(int row) {
        return variables.stream().noneMatch(variable -> Double.isNaN(variable.value(row)));
    }

    /** Whether a row's recorded values are all those of another row. */
    boolean agrees(int row, int other) {
        return variables.stream()
                .allMatch(
                        variable -> Double.isNaN(variable.value(row)) || variable.value(row) == variable.value(other));
    }

    /** Such as {@code sex = F and region = east}. */
    String recorded(int row) {
        return Words.and(variables.stream()
                .filter(variable -> !Double.isNaN(variable.value(row)))
                .map(variable -> variable.name() + " = " + variable.label(row))
                .toList());
    }
}
