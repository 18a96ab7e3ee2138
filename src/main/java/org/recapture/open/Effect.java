package org.recapture.open;

/** How a parameter of the superpopulation model varies. */
public enum Effect {
    /** One value for all groups and occasions. */
    CONSTANT("constant"),
    /** A value for each occasion, which the groups share. */
    TIME("time"),
    /** A value for each group, on all its occasions. */
    GROUP("group"),
    /** A value for each group on each occasion. */
    GROUP_AND_TIME("group*time");

    private final String label;

    Effect(String label) {
        this.label = label;
    }

    boolean byTime() {
        return this == TIME || this == GROUP_AND_TIME;
    }

    static Effect of(boolean byTime, boolean byGroup) {
        if (byTime) {
            return byGroup ? GROUP_AND_TIME : TIME;
        }
        return byGroup ? GROUP : CONSTANT;
    }

    /** The name on the command line. */
    @Override
    public String toString() {
        return label;
    }
}
