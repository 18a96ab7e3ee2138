package org.recapture.open;

import java.util.List;

/** How a parameter of the superpopulation model varies. */
public enum Effect {
    CONSTANT("constant"),
    TIME("time"),
    GROUP("group"),
    GROUP_AND_TIME("group*time");

    private final String label;

    Effect(String label) {
        this.label = label;
    }

    boolean byTime() {
        return this == TIME || this == GROUP_AND_TIME;
    }

    boolean byGroup() {
        return this == GROUP || this == GROUP_AND_TIME;
    }

    Effect withGroups(boolean groups) {
        return byTime() ? (groups ? GROUP_AND_TIME : TIME) : groups ? GROUP : CONSTANT;
    }

    boolean contains(Effect other) {
        return (byTime() || !other.byTime()) && (byGroup() || !other.byGroup());
    }

    List<Effect> justInside() {
        return switch (this) {
            case CONSTANT -> List.of();
            case TIME, GROUP -> List.of(CONSTANT);
            case GROUP_AND_TIME -> List.of(TIME, GROUP);
        };
    }

    /** The name on the command line. */
    @Override
    public String toString() {
        return label;
    }
}
