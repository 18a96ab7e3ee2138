package org.recapture.open;

import java.util.List;

/** The quantities that an open model gives for each period or interval. */
enum Series {
    CAPTURE("captureProbability", "capture probability", 0),
    ENTRY("entry", "entry", 0),
    SURVIVAL("survival", "survival", 1),
    ABUNDANCE("abundance", "abundance", 0),
    ARRIVALS("arrivals", "arrivals", 1),
    GROWTH("growth", "growth", 1),
    FECUNDITY("fecundity", "fecundity", 1),
    SENIORITY("seniority", "seniority", 1);

    final String key;
    final String label;

    /** How many fewer values it has than there are periods. */
    final int fewer;

    Series(String key, String label, int fewer) {
        this.key = key;
        this.label = label;
        this.fewer = fewer;
    }

    /** Some series laid end to end in one vector. */
    record Vector(List<Series> order, int periods) {
        int length(Series series) {
            return periods - series.fewer;
        }

        /** The place of the value for a period or interval, numbered from 1. */
        int index(Series series, int number) {
            return lengthOfFirst(order.indexOf(series)) + PopulationSeries.index(number, length(series));
        }

        /** The place after the last series. */
        int end() {
            return lengthOfFirst(order.size());
        }

        private int lengthOfFirst(int count) {
            int length = 0;
            for (int i = 0; i < count; i++) {
                length += length(order.get(i));
            }
            return length;
        }
    }
}
