package org.recapture.stats;

import java.util.List;
import java.util.Optional;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Require;
import org.recapture.Words;

/**
 * One coefficient of a fitted model.
 *
 * @param name that of its column
 * @param state whether the data give it a value, and if not, why
 * @param estimate absent unless the state is {@code FREE} or {@code HELD}
 */
public record Coefficient(String name, State state, Optional<Estimate> estimate) {
    /** Refuses a null component. */
    public Coefficient {
        Require.nonNull(name, "name");
        Require.nonNull(state, "state");
        Require.nonNull(estimate, "estimate");
    }

    /** What the data say of a coefficient. */
    public enum State {
        /** Estimated, with a finite value. */
        FREE,
        /** Held at its bound of 0, and not counted as a parameter. */
        HELD,
        /** Its column depends on earlier ones. */
        ALIASED,
        /** The likelihood keeps rising as the coefficient grows. */
        PLUS_INFINITY,
        /** The likelihood keeps rising as the coefficient falls, as when its cells are all empty. */
        MINUS_INFINITY,
        /** Many values fit equally well. */
        UNDETERMINED
    }

    @Internal
    public static Coefficient held(String name) {
        return new Coefficient(name, State.HELD, Optional.of(Estimate.of(0, 0).withoutLimits()));
    }

    /** A coefficient from its limit, which may be infinite, or NaN if there is none. */
    @Internal
    public static Coefficient of(String name, double limit, double variance) {
        if (Double.isFinite(limit)) {
            return new Coefficient(name, State.FREE, Optional.of(Estimate.of(limit, Math.sqrt(variance))));
        }
        State infinite = limit > 0 ? State.PLUS_INFINITY : State.MINUS_INFINITY;
        return new Coefficient(name, Double.isNaN(limit) ? State.UNDETERMINED : infinite, Optional.empty());
    }

    /** The place of the one column with a name. */
    @Internal
    public static int indexOf(String name, List<String> names) {
        int index = names.indexOf(name);
        if (index < 0) {
            throw new InvalidInputException("The model has no column " + Words.quote(name) + "."
                    + Words.didYouMean(name, names) + " Choose from " + Words.list(names) + ".");
        }
        if (index != names.lastIndexOf(name)) {
            throw new InvalidInputException(
                    "The model has several columns named " + Words.quote(name) + ". Give each its own name.");
        }
        return index;
    }
}
