package org.recapture.covariates;

import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.ejml.data.DMatrixRMaj;
import org.recapture.design.Schema;
import org.recapture.stats.Coefficient;
import org.recapture.stats.Interval;

/** The maximum of the likelihood of a model with covariates, given the units seen. Column 0 is not used. */
public interface PatternSolution {
    /** {@code L + n log n - n}; NaN if the fit failed. */
    double kernel();

    /** With one for the intercepts. */
    int parameters();

    boolean isBoundary();

    /** Fits a model to its table. */
    static PatternSolution of(Schema schema, PatternTable table, double chat) {
        return table.hasBehaviour()
                ? new HugginsSolution(schema, table, chat)
                : new LogLinearSolution(schema, table, chat);
    }

    /** Fits this model with more terms after its own, which may start from this fit. */
    default PatternSolution enlarged(Schema larger, PatternTable largerTable, double chat) {
        return of(larger, largerTable, chat);
    }

    /** The coefficients of the centred columns, finite and at or near the maximum, with a last 1 for any offset. */
    double[] point();

    /** That of the coefficients of the centred columns. */
    DMatrixRMaj covariance();

    /** Those of the columns as the user wrote them. */
    List<Coefficient> coefficients(List<String> names);

    Interval profileInterval(Coefficient coefficient, int column, double level);

    /** Turns a pattern's ratio of unseen to seen at the {@link #point} into its limit, which is NaN if it has none. For one thread. */
    ToDoubleBiFunction<Integer, PatternSums> ratios();
}
