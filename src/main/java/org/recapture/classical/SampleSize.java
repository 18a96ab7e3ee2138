package org.recapture.classical;

import org.recapture.InvalidInputException;
import org.recapture.Words;
import org.recapture.data.Counts;
import org.recapture.stats.Distributions;
import org.recapture.stats.Roots;

/**
 * Sample sizes that put Petersen's estimate within {@code accuracy * N} of N with a given probability (Robson and
 * Regier 1964).
 *
 * @param accuracy the largest error wanted, as a fraction of the population
 * @param d the expected information that the accuracy needs
 * @param marked the animals to mark in the first sample
 * @param caught the animals to examine in the second
 */
public record SampleSize(double accuracy, double d, long marked, long caught) {
    /** The plan that marks as many as it later catches, which handles the fewest animals. */
    public static SampleSize equal(double population, double accuracy, double level) {
        double d = information(population, accuracy, level);
        long size = (long) Math.ceil(population / (1 + Math.sqrt((population - 1) / d)));
        return new SampleSize(accuracy, d, size, size);
    }

    /** The second sample that a given number of marks needs. */
    public static SampleSize givenMarked(double population, long marked, double accuracy, double level) {
        double d = information(population, accuracy, level);
        if (marked < 1 || marked >= population) {
            throw new InvalidInputException("The number marked is " + marked
                    + ". Give at least 1 and fewer than the population of " + Words.number(population) + ".");
        }
        return new SampleSize(accuracy, d, marked, (long)
                Math.ceil(population / (1 + marked * (population - 1) / (d * (population - marked)))));
    }

    private static double information(double population, double accuracy, double level) {
        Distributions.checkLevel(level);
        if (!(population >= 2 && population <= Counts.LARGEST)) {
            throw new InvalidInputException("The population is " + Words.number(population)
                    + ". Give a rough guess from 2 to " + Words.number(Counts.LARGEST) + ".");
        }
        if (!(accuracy >= 1e-6 && accuracy < 1)) {
            throw new InvalidInputException(
                    "The accuracy is " + Words.number(accuracy) + ". Give a fraction between 0 and 1, such as 0.25.");
        }
        double root = Roots.above(
                x -> Distributions.normalTail(accuracy * x / (1 - accuracy))
                        + Distributions.normalTail(accuracy * x / (1 + accuracy))
                        - (1 - level),
                0);
        return root * root;
    }
}
