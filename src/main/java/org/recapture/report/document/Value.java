package org.recapture.report.document;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.recapture.Message;
import org.recapture.Warnings;
import org.recapture.stats.ChiSquareTest;
import org.recapture.stats.Estimate;
import org.recapture.stats.Interval;
import org.recapture.stats.Significance;
import org.recapture.stats.Vectors;

/** One value of a document. Each writer decides how to show it. */
public sealed interface Value {

    List<String> ESTIMATE_PARTS = List.of("estimate", "stderr", "lower", "upper");

    record Empty() implements Value {}

    record Decimal(double value) implements Value {}

    record Whole(BigInteger value) implements Value {}

    record Text(String value) implements Value {}

    /** Text that may name settings, which the front spells. */
    record Worded(Message value) implements Value {}

    record Flag(boolean value) implements Value {}

    record Estimated(Estimate value) implements Value {}

    record Limits(Interval value) implements Value {}

    record Many(List<Value> items) implements Value {}

    record Matrix(DMatrixRMaj value) implements Value {}

    /** A table inside a row, for programs. */
    record Nested(Block.Table table) implements Value {}

    /** Named values, for programs. */
    record Members(Map<String, Value> values) implements Value {}

    /** A test, whose numbers are NaN if it could not be made. A negative {@code df} means that it has none. */
    record Tested(double statistic, double df, double pValue) implements Value {}

    static Value empty() {
        return new Empty();
    }

    static Value of(double value) {
        return Double.isFinite(value) ? new Decimal(value) : empty();
    }

    static Value of(OptionalDouble value) {
        return of(value.orElse(Double.NaN));
    }

    static Value of(BigInteger value) {
        return new Whole(value);
    }

    static Value of(String value) {
        return new Text(value);
    }

    static Value of(Message value) {
        return new Worded(value);
    }

    static Value warnings(List<String> warnings) {
        return many(Warnings.copyOf(warnings).messages(), Value::of);
    }

    static Value of(boolean value) {
        return new Flag(value);
    }

    static Value of(Estimate value) {
        return new Estimated(value);
    }

    static Value of(Interval value) {
        return value.equals(Interval.NONE) ? empty() : new Limits(value);
    }

    static Value of(Optional<Estimate> value) {
        return value.isPresent() ? of(value.get()) : empty();
    }

    /** The constant's name in lowerCamelCase. */
    static Value of(Enum<?> value) {
        StringBuilder name = new StringBuilder(value.name().toLowerCase(Locale.ROOT));
        for (int gap = name.indexOf("_"); gap >= 0; gap = name.indexOf("_")) {
            name.replace(gap, gap + 2, name.substring(gap + 1, gap + 2).toUpperCase(Locale.ROOT));
        }
        return of(name.toString());
    }

    static <T> Value many(List<T> items, Function<T, Value> value) {
        return new Many(items.stream().map(value).toList());
    }

    static Value numbers(double[] values) {
        return many(Vectors.list(values), number -> of(number.doubleValue()));
    }

    static Value chiSquare(Optional<ChiSquareTest> test) {
        return test.map(made -> new Tested(made.statistic(), made.df(), made.pValue()))
                .orElse(new Tested(Double.NaN, Double.NaN, Double.NaN));
    }

    static Value significance(Optional<Significance> test) {
        return test.map(made -> new Tested(made.statistic(), -1, made.pValue()))
                .orElse(new Tested(Double.NaN, -1, Double.NaN));
    }

    /** The named numbers of an estimate, limits or a test; none for any other value. */
    default Map<String, Double> parts(double level) {
        Map<String, Double> parts = new LinkedHashMap<>();
        if (this instanceof Estimated estimated) {
            Interval limits = estimated.value.interval(level);
            parts.put("estimate", estimated.value.estimate());
            parts.put("stderr", estimated.value.stderr());
            parts.put("lower", limits.lower());
            parts.put("upper", limits.upper());
        } else if (this instanceof Limits limits) {
            parts.put("lower", limits.value.lower());
            parts.put("upper", limits.value.upper());
        } else if (this instanceof Tested test) {
            parts.put("statistic", test.statistic);
            if (!(test.df < 0)) {
                parts.put("df", test.df);
            }
            parts.put("pValue", test.pValue);
        }
        return parts;
    }
}
