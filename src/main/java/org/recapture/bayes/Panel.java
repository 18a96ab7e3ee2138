package org.recapture.bayes;

import java.util.List;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.recapture.stats.Vectors;

/** A stretch of log m, with Gauss-Legendre nodes. Stretches are halved, so that the graphs share them. */
record Panel(double from, double width) {
    static final int NODES = 16;

    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(NODES);

    double node(int i) {
        return from + width * (1 + RULE.getPoint(i)) / 2;
    }

    double weight(int i) {
        return width * RULE.getWeight(i) / 2;
    }

    List<Panel> halves() {
        return List.of(new Panel(from, width / 2), new Panel(from + width / 2, width / 2));
    }

    /** The Legendre coefficients of the density whose nodes have these masses, scaled so that the first is their sum. */
    static double[] series(double[] masses) {
        double[] series = new double[NODES];
        for (int i = 0; i < NODES; i++) {
            Vectors.addTo(series, masses[i], legendre(RULE.getPoint(i)));
        }
        return series;
    }

    /** The mass of the stretch below a point. */
    double massBelow(double[] series, double point) {
        double place = 2 * (point - from) / width - 1;
        if (Math.abs(place) >= 1) {
            return place > 0 ? series[0] : 0;
        }
        double[] polynomials = legendre(place);
        double mass = series[0] * (place + 1) / 2;
        for (int k = 1; k < NODES; k++) {
            mass += series[k] * (polynomials[k + 1] - polynomials[k - 1]) / 2;
        }
        return mass;
    }

    private static double[] legendre(double place) {
        double[] values = new double[NODES + 1];
        values[0] = 1;
        values[1] = place;
        for (int k = 1; k < NODES; k++) {
            values[k + 1] = ((2 * k + 1) * place * values[k] - k * values[k - 1]) / (k + 1);
        }
        return values;
    }
}
