package org.recapture.selection;

/** The extremes among the plausible models: those within {@link #PLAUSIBLE_DELTA} of the best criterion. */
public record Disagreement(String lowestModel, double lowest, String highestModel, double highest) {
    /** A model this far behind has a twentieth of the best one's weight. */
    public static final double PLAUSIBLE_DELTA = 6;

    public double ratio() {
        return highest / lowest;
    }
}
