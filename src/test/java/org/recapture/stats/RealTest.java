package org.recapture.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;

class RealTest {

    private static final double[] POINT = {0.7, 1.9};

    private static void assertFunction(BinaryOperator<Real> function, DoubleBinaryOperator plain) {
        Real[] variables = Real.variables(POINT);
        Real result = function.apply(variables[0], variables[1]);
        double step = 1e-6;
        double byX = plain.applyAsDouble(POINT[0] + step, POINT[1]) - plain.applyAsDouble(POINT[0] - step, POINT[1]);
        double byY = plain.applyAsDouble(POINT[0], POINT[1] + step) - plain.applyAsDouble(POINT[0], POINT[1] - step);
        assertThat(result.value()).isCloseTo(plain.applyAsDouble(POINT[0], POINT[1]), within(1e-12));
        assertThat(result.gradient(2)).containsExactly(new double[] {byX / (2 * step), byY / (2 * step)}, within(1e-7));
    }

    @Test
    void arithmeticHasTheGradientOfItsDifferences() {
        assertFunction((x, y) -> x.times(y).plus(x).minus(y.times(3)).plus(2), (x, y) -> x * y + x - 3 * y + 2);
        assertFunction((x, y) -> x.complement().over(y.negate()), (x, y) -> (1 - x) / -y);
        assertFunction((x, y) -> Real.sum(x, y, x, Real.constant(4)), (x, y) -> 2 * x + y + 4);
        assertFunction((x, y) -> Real.dot(new double[] {2, -3}, new Real[] {x, y, x}), (x, y) -> 2 * x - 3 * y);
    }

    @Test
    void soHaveTheFunctions() {
        assertFunction((x, y) -> x.exp().times(y.log()), (x, y) -> Math.exp(x) * Math.log(y));
        assertFunction((x, y) -> x.expm1().times(y.pow(2.5)).pow(1), (x, y) -> Math.expm1(x) * Math.pow(y, 2.5));
        assertFunction(
                (x, y) -> x.logistic().times(y.softplus()), (x, y) -> Math.log1p(Math.exp(y)) / (1 + Math.exp(-x)));
        assertFunction(Real::logSum, (x, y) -> Math.log(Math.exp(x) + Math.exp(y)));
        assertFunction((x, y) -> Real.logSum(new Real[] {x, y, y}), (x, y) -> Math.log(Math.exp(x) + 2 * Math.exp(y)));
    }

    @Test
    void aConstantHasNoGradient() {
        Real[] constants = Real.constants(POINT);
        assertThat(constants[0].times(constants[1]).exp().gradient(2)).containsExactly(0, 0);
    }
}
