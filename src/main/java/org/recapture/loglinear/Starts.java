package org.recapture.loglinear;

import org.recapture.data.CaptureData;
import org.recapture.data.Frequencies;
import org.recapture.data.Summary;
import org.recapture.design.Schema;
import org.recapture.design.Summand;
import org.recapture.design.TermShapes;
import org.recapture.poisson.GlmSolution;
import org.recapture.stats.Distributions;
import org.recapture.stats.Status;
import org.recapture.stats.Vectors;

/** Where a fit starts. */
public final class Starts {
    /** From here on a heterogeneity column spans many orders of magnitude, and needs a close start. */
    private static final int LONG_STUDY = 20;

    private Starts() {}

    /** A start that fits nothing first. */
    static double[] plain(Schema schema, CaptureData data) {
        return data instanceof Frequencies counts ? fromCounts(schema, counts) : fromSummary(schema, data.summary());
    }

    public static double[] of(Schema schema, CaptureData data) {
        double[] start = plain(schema, data);
        Schema plain = schema.occasions() < LONG_STUDY ? schema : TermShapes.withoutHeterogeneity(schema);
        if (plain.columns() == schema.columns()) {
            return start;
        }
        GlmSolution simpler = LogLinearFit.of(plain, data, 1).glm();
        if (simpler.status() == Status.FAILED
                || !Double.isFinite(simpler.linearPredictor(Vectors.unit(plain.columns(), 0)))) {
            return start;
        }
        double[] coefficients = simpler.finitePart();
        return Vectors.of(start.length, j -> {
            int column = j == 0 ? 0 : plain.terms().indexOf(schema.terms().get(j - 1)) + 1;
            return column == 0 && j > 0 ? 0 : coefficients[column];
        });
    }

    private static double[] fromCounts(Schema schema, Frequencies counts) {
        double[] start = new double[schema.columns()];
        int column = schema.names().indexOf("k");
        if (column > 0) {
            start[column] = Math.log((2 * counts.units(2) + 1)
                    / (counts.units(1) + 1)
                    / (counts.isUnbounded() ? 1 : counts.occasions()));
        }
        return start;
    }

    /** A start at which every occasion has about the capture probability that the data suggest, and no other term acts. */
    private static double[] fromSummary(Schema schema, Summary summary) {
        int occasions = schema.occasions();
        double[] captures = summary.captures();
        double[] frequencies = summary.captureFrequencies();
        // Chao's estimate, within reason.
        double size = summary.captured()
                + Math.min(
                        10 * summary.captured(),
                        occasions < 2
                                ? 0
                                : frequencies[0]
                                        * frequencies[0]
                                        * (occasions - 1)
                                        / (2 * occasions * (frequencies[1] + 1)));
        double[] start = new double[schema.columns()];
        boolean[] covered = new boolean[occasions + 1];
        for (int j = 1; j < start.length; j++) {
            double sum = 0;
            int count = 0;
            for (Summand summand : schema.summands(j)) {
                if (summand instanceof Summand.Product product
                        && product.occasions().length == 1
                        && product.weight() == 1
                        && !covered[product.last()]) {
                    covered[product.last()] = true;
                    sum += captures[product.last() - 1];
                    count++;
                }
            }
            if (count > 0) {
                start[j] = Distributions.logit((sum / count + 0.5) / (size + 1));
            }
        }
        return start;
    }
}
