package org.recapture.design;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.recapture.Internal;
import org.recapture.data.History;
import org.recapture.stats.Vectors;

/** Recognises what a schema's terms stand for, whatever their names. */
@Internal
public final class TermShapes {
    /** Separates a function that is linear, or equal to another, from one that is not, as a share of its size. */
    private static final double ROUNDING = 1e-9;

    private TermShapes() {}

    /** The schema without its heterogeneity: the terms that depend on the number of captures alone, and not linearly. */
    public static Schema withoutHeterogeneity(Schema schema) {
        return schema.withTerms(IntStream.range(1, schema.columns())
                .filter(j -> !isHeterogeneity(schema, j))
                .mapToObj(j -> schema.terms().get(j - 1))
                .toList());
    }

    private static boolean isHeterogeneity(Schema schema, int column) {
        int occasions = schema.occasions();
        if (Arrays.stream(schema.summands(column)).anyMatch(Summand.Scaled.class::isInstance)) {
            return false;
        }
        boolean opaque = Arrays.stream(schema.summands(column)).anyMatch(Summand.Opaque.class::isInstance);
        if (!opaque && !Arrays.stream(schema.summands(column)).allMatch(schema::countsAll)) {
            return false;
        }
        ToDoubleFunction<History> value = history -> Arrays.stream(schema.summands(column))
                .mapToDouble(summand -> summand.valueAt(history))
                .sum();
        double[] byCount = Vectors.of(occasions + 1, k -> value.applyAsDouble(History.of(occasions, j -> j <= k)));
        double rounding = ROUNDING * Vectors.norm(byCount);
        return IntStream.range(1, occasions)
                        .anyMatch(k -> Math.abs(byCount[k + 1] - 2 * byCount[k] + byCount[k - 1]) > rounding)
                && (!opaque
                        || History.all(occasions).stream()
                                .allMatch(
                                        history -> Math.abs(value.applyAsDouble(history) - byCount[history.captures()])
                                                <= rounding));
    }

    /** The occasion whose main effect a column is; 0 if it is none's. */
    static int mainEffect(Schema schema, int column) {
        return schema.summands(column).length == 1
                        && schema.summands(column)[0] instanceof Summand.Product product
                        && product.occasions().length == 1
                        && product.weight() == 1
                ? product.last()
                : 0;
    }

    /** The occasions that are in no term of their own, alone or tied with others. */
    public static List<Integer> occasionsWithoutMainEffect(Schema schema) {
        BitSet missing = new BitSet();
        missing.set(1, schema.occasions() + 1);
        IntStream.range(1, schema.columns())
                .boxed()
                .flatMap(j -> Arrays.stream(schema.summands(j)))
                .forEach(summand -> {
                    if (summand instanceof Summand.Product product && product.occasions().length == 1) {
                        missing.clear(product.last());
                    }
                });
        return missing.stream().boxed().toList();
    }
}
