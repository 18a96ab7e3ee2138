package org.recapture.design;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.recapture.Internal;
import org.recapture.data.History;
import org.recapture.formula.Coding;
import org.recapture.stats.Vectors;

/** A summand of a term. All kinds but {@link Opaque} can be read off one step of a path through a trellis. */
@Internal
public sealed interface Summand {
    double valueAt(History history);

    Summand times(double factor);

    /** Equal for summands that differ only in their weights. */
    default Object shape() {
        return this;
    }

    /** The sum with a summand of the same shape. */
    default Summand plusAlike(Summand other) {
        return new Opaque(history -> valueAt(history) + other.valueAt(history));
    }

    /** The weight if caught on all of the occasions, which increase. */
    @Internal
    record Product(int[] occasions, double weight) implements Summand {
        public Product(int[] occasions) {
            this(occasions, 1);
        }

        @Override
        public Summand times(double factor) {
            return new Product(occasions, factor * weight);
        }

        @Override
        public Object shape() {
            return Arrays.stream(occasions).boxed().toList();
        }

        @Override
        public Summand plusAlike(Summand other) {
            return new Product(occasions, weight + ((Product) other).weight);
        }

        @Override
        public double valueAt(History history) {
            for (int occasion : occasions) {
                if (!history.caught(occasion)) {
                    return 0;
                }
            }
            return weight;
        }

        public int last() {
            return occasions[occasions.length - 1];
        }

        /** Records that each of its occasions must be remembered until its last. */
        void extend(int[] neededUntil) {
            for (int occasion : occasions) {
                neededUntil[occasion] = Math.max(neededUntil[occasion], last());
            }
        }
    }

    /** A function of the number of captures in a run of occasions. The last value also serves for all larger counts. */
    @Internal
    record Count(int from, int to, double[] values) implements Summand {
        @Override
        public Summand times(double factor) {
            return new Count(from, to, Vectors.times(factor, values));
        }

        @Override
        public Object shape() {
            return List.of(Count.class, from, to, values.length);
        }

        @Override
        public Summand plusAlike(Summand other) {
            return new Count(from, to, Vectors.plus(values, 1, ((Count) other).values));
        }

        @Override
        public double valueAt(History history) {
            return valueAt(history.captures(from, to));
        }

        double valueAt(int captures) {
            return values[Math.min(captures, values.length - 1)];
        }
    }

    /** The weight if the first capture comes after the occasion. It is 0 for the empty history. */
    @Internal
    record FirstAfter(int occasion, double weight) implements Summand {
        @Override
        public Summand times(double factor) {
            return new FirstAfter(occasion, factor * weight);
        }

        @Override
        public Object shape() {
            return new FirstAfter(occasion, 1);
        }

        @Override
        public Summand plusAlike(Summand other) {
            return new FirstAfter(occasion, weight + ((FirstAfter) other).weight);
        }

        @Override
        public double valueAt(History history) {
            return history.first() > occasion ? weight : 0;
        }
    }

    /** The weight if the last capture comes no later than the occasion. It is 0 for the empty history. */
    @Internal
    record LastBy(int occasion, double weight) implements Summand {
        @Override
        public Summand times(double factor) {
            return new LastBy(occasion, factor * weight);
        }

        @Override
        public Object shape() {
            return new LastBy(occasion, 1);
        }

        @Override
        public Summand plusAlike(Summand other) {
            return new LastBy(occasion, weight + ((LastBy) other).weight);
        }

        @Override
        public double valueAt(History history) {
            return history.last() > 0 && history.last() <= occasion ? weight : 0;
        }
    }

    /** A user's function of the whole history. */
    @Internal
    record Opaque(ToDoubleFunction<History> function) implements Summand {
        @Override
        public Summand times(double factor) {
            return new Opaque(history -> factor * function.applyAsDouble(history));
        }

        /** The function's present values, which no later change to what it reads can alter. */
        Opaque tabulated(int occasions) {
            List<History> all = History.all(occasions);
            double[] values =
                    Vectors.of(all.size() + 1, i -> valueAt(i < all.size() ? all.get(i) : History.empty(occasions)));
            return new Opaque(history -> values[history.index()]);
        }

        @Override
        public double valueAt(History history) {
            return function.applyAsDouble(history);
        }
    }

    /** A summand times some covariates of the unit. With none, it only marks its model as one with covariates. */
    @Internal
    record Scaled(Summand summand, List<Coding> factors) implements Summand {
        @Override
        public Summand times(double factor) {
            return new Scaled(summand.times(factor), factors);
        }

        @Override
        public double valueAt(History history) {
            throw Schema.needsUnits();
        }
    }

    /** The shift in the logit of capture after the first capture. It is not log-linear, and stands only inside a {@link Scaled}. */
    @Internal
    record Behaviour(double weight) implements Summand {
        @Override
        public Summand times(double factor) {
            return new Behaviour(factor * weight);
        }

        @Override
        public double valueAt(History history) {
            throw Schema.needsUnits();
        }
    }
}
