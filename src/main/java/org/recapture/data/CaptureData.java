package org.recapture.data;

import java.util.List;
import org.recapture.Internal;
import org.recapture.InvalidInputException;
import org.recapture.Reportable;

/**
 * Capture records in any of the shapes that studies keep. Every method takes this type and asks it for the shape that
 * it needs; data that do not determine that shape throw an {@link InvalidInputException} that says so.
 */
public sealed interface CaptureData extends Reportable permits Histories, Summary, Frequencies, Census {
    /** The number of occasions or lists. Frequencies refuse unless they were given one. */
    int occasions();

    /** The number of different units seen. */
    double captured();

    /** How the data were read, with any warnings about that. */
    Origin origin();

    /** The same data with another account of where they came from, which reports print. */
    CaptureData withOrigin(Origin origin);

    /** The occasions' names: the file's, or else c1, c2 and so on. */
    default List<String> occasionNames() {
        return Histories.numberedNames(occasions());
    }

    /** The number of units that were not released at their last capture. */
    default double losses() {
        return 0;
    }

    /** The data as histories, which no other shape determines. */
    default Histories histories() {
        throw lacks("the capture histories");
    }

    /** The totals by occasion and by number of captures, from histories or a summary table. */
    default Summary summary() {
        throw lacks("capture histories or a summary table (i,fi,ui,vi,ni)");
    }

    /** The units by their number of captures, from any shape but a census. */
    default Frequencies frequencies() {
        throw lacks("capture histories or frequencies (captures,freq)");
    }

    /** The numbers caught, recaptured and released on each occasion, from any shape but frequencies. */
    default Census census() {
        throw lacks("capture histories or a census table (time,caught,recaptured,released)");
    }

    private InvalidInputException lacks(String wanted) {
        String shape = this instanceof Summary
                ? "a summary table"
                : this instanceof Census ? "a census table" : "only the numbers of captures";
        return new InvalidInputException("The data are " + shape + ", but this analysis needs " + wanted + ".");
    }

    /**
     * The names of the covariates that each unit has.
     *
     * @since 0.2.0
     */
    default List<String> covariateNames() {
        return units().names();
    }

    @Internal
    default Units units() {
        return Units.NONE;
    }

    @Internal
    default Spacing spacing() {
        return Spacing.even(occasions());
    }
}
