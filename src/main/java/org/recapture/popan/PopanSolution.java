package org.recapture.popan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.recapture.likelihood.Confounding;
import org.recapture.likelihood.Judge;
import org.recapture.likelihood.Maximum;
import org.recapture.likelihood.Range;
import org.recapture.rates.Intervals;
import org.recapture.stats.Derived;
import org.recapture.stats.Distributions;
import org.recapture.stats.Real;
import org.recapture.stats.Residual;
import org.recapture.stats.Vectors;

/** A maximum of the superpopulation model's likelihood, with its ridges. */
public final class PopanSolution {
    /** The arbitrary point at which ridges are looked for has its probabilities and weights between these. */
    private static final double LEAST_MODERATE = 0.3;

    private static final double MOST_MODERATE = 0.7;

    public final PopanLikelihood likelihood;
    public final Maximum maximum;

    private final Judge judge;
    private final Confounding confounding;
    private final double[] moderate;

    /** A survival or capture probability of 0 cuts the study, which confounds its neighbours, so it stays at 0. */
    private final boolean[] atZero;

    /** Some functions of the groups' values. */
    public interface Functions {
        Real[] of(IntFunction<PopanValues> ofGroup, Real[] parameters);
    }

    public PopanSolution(PopanLikelihood likelihood, Maximum maximum) {
        this.likelihood = likelihood;
        this.maximum = maximum;
        judge = new Judge(maximum);
        double[] top = maximum.point();
        List<Range> ranges = likelihood.ranges();
        atZero = new boolean[top.length];
        moderate = new double[top.length];
        Random random = new Random(1);
        for (int j = likelihood.survival.start(); j < top.length; j++) {
            double value = LEAST_MODERATE + (MOST_MODERATE - LEAST_MODERATE) * random.nextDouble();
            atZero[j] = j < likelihood.entry.start() && top[j] <= ranges.get(j).least();
            moderate[j] = atZero[j] ? top[j] : parameterFor(j, value);
        }
        confounding = Confounding.of(top.length, jacobian());
    }

    private double parameterFor(int parameter, double value) {
        if (parameter < likelihood.survival.end() && likelihood.survival instanceof FormulaBlock) {
            return new Intervals(likelihood.exposure).perUnitOfTime(Distributions.logit(value));
        }
        return parameter < likelihood.entry.start() ? Math.log(value) : value;
    }

    /** Parameters that give the same expected statistics cannot be told apart. The scale of the entry weights counts as known. */
    private List<double[]> jacobian() {
        Real[] parameters = Real.variables(moderate);
        List<double[]> rows = new ArrayList<>();
        IntStream.range(0, atZero.length).filter(j -> atZero[j]).forEach(j -> rows.add(Vectors.unit(atZero.length, j)));
        for (int group = 0; group < likelihood.groups.size(); group++) {
            PopanValues.free(likelihood, parameters, group)
                    .expectedStatistics(likelihood.groups.get(group).released())
                    .forEach(expected -> rows.add(gradient(expected)));
            if (likelihood.scales() > 0) {
                rows.add(gradient(Real.sum(PopanValues.weights(likelihood, parameters, group))));
            }
        }
        return rows;
    }

    private double[] gradient(Real value) {
        double[] gradient = value.gradient(moderate.length);
        Arrays.setAll(gradient, j -> atZero[j] || !Double.isFinite(gradient[j]) ? 0 : gradient[j]);
        return gradient;
    }

    /** The number of parameters that the data can separate. */
    public int parameters() {
        return likelihood.size() - likelihood.scales() - confounding.lostParameters();
    }

    /** For each function, whether it is the same all along the ridges. */
    public boolean[] identifiable(Functions functions) {
        Real[] parameters = Real.variables(moderate);
        Real[] values = functions.of(group -> PopanValues.free(likelihood, parameters, group), parameters);
        boolean[] identifiable = new boolean[values.length];
        for (int i = 0; i < values.length; i++) {
            identifiable[i] = confounding.lostParameters() == 0 || !confounding.moves(gradient(values[i]));
        }
        return identifiable;
    }

    /** The functions' limits at the maximum, with their covariance. */
    public Derived derive(Functions functions) {
        return judge.derive(parameters -> at(parameters, functions));
    }

    Real[] at(Real[] parameters, Functions functions) {
        return functions.of(group -> PopanValues.fitted(likelihood, parameters, group), parameters);
    }

    /** The new and the marked units of a group on each occasion, with a label after each cell's name. */
    public List<Residual> residuals(int group, String label) {
        return PopanValues.fitted(likelihood, Real.constants(maximum.point()), group)
                .residuals(likelihood.groups.get(group), label);
    }
}
