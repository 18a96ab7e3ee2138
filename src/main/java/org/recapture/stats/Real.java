package org.recapture.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.recapture.Internal;

/**
 * A number that remembers how it was computed, so that its gradient is exact (reverse-mode differentiation).
 * The forward-mode types of commons-math3 cost a factor of the number of parameters, and long studies have hundreds.
 */
@Internal
public final class Real {
    private static final Real[] NO_INPUTS = {};
    private static final double[] NO_PARTIALS = {};

    private final double value;
    private final @Nullable List<Real> tape;
    private final int position;
    private final Real[] inputs;
    private final double[] partials;

    private Real(double value, @Nullable List<Real> tape, Real[] inputs, double[] partials) {
        this.value = value;
        this.tape = tape;
        this.position = tape == null ? -1 : tape.size();
        this.inputs = inputs;
        this.partials = partials;
        if (tape != null) {
            tape.add(this);
        }
    }

    public static Real constant(double value) {
        return new Real(value, null, NO_INPUTS, NO_PARTIALS);
    }

    public static Real[] constants(double[] values) {
        return Arrays.stream(values).mapToObj(Real::constant).toArray(Real[]::new);
    }

    /** The variables of one calculation, which must stay on one thread. */
    public static Real[] variables(double[] values) {
        List<Real> tape = new ArrayList<>();
        Real[] variables = new Real[values.length];
        for (int i = 0; i < values.length; i++) {
            variables[i] = new Real(values[i], tape, NO_INPUTS, NO_PARTIALS);
        }
        return variables;
    }

    public static double[] values(Real[] numbers) {
        return Vectors.of(numbers.length, i -> numbers[i].value);
    }

    /** The result of a function whose value and partial derivatives the caller has computed. */
    public static Real computed(double value, Real[] inputs, double... partials) {
        for (Real input : inputs) {
            if (input.tape != null) {
                return new Real(value, input.tape, inputs, partials);
            }
        }
        return constant(value);
    }

    public double value() {
        return value;
    }

    /** The derivatives with respect to the calculation's {@code count} variables. */
    public double[] gradient(int count) {
        if (tape == null) {
            return new double[count];
        }
        double[] adjoint = new double[Math.max(count, position + 1)];
        adjoint[position] = 1;
        for (int i = position; i >= count; i--) {
            Real node = tape.get(i);
            for (int j = 0; j < node.inputs.length && adjoint[i] != 0; j++) {
                if (node.inputs[j].tape != null) {
                    adjoint[node.inputs[j].position] += adjoint[i] * node.partials[j];
                }
            }
        }
        return Arrays.copyOf(adjoint, count);
    }

    public Real plus(Real other) {
        return computed(value + other.value, new Real[] {this, other}, 1, 1);
    }

    public Real plus(double other) {
        return map(value + other, 1);
    }

    public Real minus(Real other) {
        return computed(value - other.value, new Real[] {this, other}, 1, -1);
    }

    public Real times(Real other) {
        return computed(value * other.value, new Real[] {this, other}, other.value, value);
    }

    public Real times(double other) {
        return map(value * other, other);
    }

    public Real over(Real other) {
        double ratio = value / other.value;
        return computed(ratio, new Real[] {this, other}, 1 / other.value, -ratio / other.value);
    }

    public Real negate() {
        return times(-1);
    }

    /** One minus this. */
    public Real complement() {
        return map(1 - value, -1);
    }

    public Real exp() {
        double exp = Math.exp(value);
        return map(exp, exp);
    }

    public Real expm1() {
        return map(Math.expm1(value), Math.exp(value));
    }

    public Real log() {
        return map(Math.log(value), 1 / value);
    }

    public Real pow(double power) {
        return power == 1 ? this : map(Math.pow(value, power), power * Math.pow(value, power - 1));
    }

    public Real logistic() {
        double probability = Distributions.logistic(value);
        return map(probability, probability * Distributions.logistic(-value));
    }

    /** {@code log(1 + exp(this))}, which is minus the log of {@code 1 - logistic(this)}. */
    public Real softplus() {
        return map(Distributions.logSum(0, value), Distributions.logistic(value));
    }

    /** {@code log(exp(this) + exp(other))}. */
    public Real logSum(Real other) {
        double sum = Distributions.logSum(value, other.value);
        return computed(sum, new Real[] {this, other}, Math.exp(value - sum), Math.exp(other.value - sum));
    }

    public static Real[] array(int length, IntFunction<Real> value) {
        return IntStream.range(0, length).mapToObj(value).toArray(Real[]::new);
    }

    public static Real sum(Real... terms) {
        return computed(Vectors.sum(values(terms)), terms, Vectors.of(terms.length, i -> 1));
    }

    /** The weighted sum of as many of the terms as there are weights. */
    public static Real dot(double[] weights, Real[] terms) {
        Real[] used = Arrays.copyOf(terms, weights.length);
        return computed(Vectors.dot(weights, values(used)), used, weights);
    }

    /** The log of the sum of the terms' exponentials. */
    public static Real logSum(Real[] terms) {
        double largest = StatUtils.max(values(terms));
        double[] parts = Vectors.of(terms.length, i -> Math.exp(terms[i].value - largest));
        double sum = Vectors.sum(parts);
        return computed(largest + Math.log(sum), terms, Vectors.times(1 / sum, parts));
    }

    private Real map(double result, double derivative) {
        return tape == null ? constant(result) : new Real(result, tape, new Real[] {this}, new double[] {derivative});
    }
}
