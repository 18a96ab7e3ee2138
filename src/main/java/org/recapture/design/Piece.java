package org.recapture.design;

import java.util.function.ToDoubleFunction;
import org.recapture.data.History;

/** A summand of a term. All kinds but {@link Opaque} can be read off one step of a path through a trellis. */
sealed interface Piece {
    double valueAt(History history);

    /** 1 if caught on all of the occasions, which increase. */
    record Product(int[] occasions) implements Piece {
        @Override
        public double valueAt(History history) {
            for (int occasion : occasions) {
                if (!history.caught(occasion)) {
                    return 0;
                }
            }
            return 1;
        }

        int last() {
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
    record Count(int from, int to, double[] values) implements Piece {
        @Override
        public double valueAt(History history) {
            return valueAt(history.captures(from, to));
        }

        double valueAt(int captures) {
            return values[Math.min(captures, values.length - 1)];
        }
    }

    /** The weight if the first capture comes after the occasion. It is 0 for the empty history. */
    record FirstAfter(int occasion, double weight) implements Piece {
        @Override
        public double valueAt(History history) {
            return history.first() > occasion ? weight : 0;
        }
    }

    /** The weight if the last capture comes no later than the occasion. It is 0 for the empty history. */
    record LastBy(int occasion, double weight) implements Piece {
        @Override
        public double valueAt(History history) {
            return history.last() > 0 && history.last() <= occasion ? weight : 0;
        }
    }

    /** A user's function of the whole history. */
    record Opaque(ToDoubleFunction<History> function) implements Piece {
        @Override
        public double valueAt(History history) {
            return function.applyAsDouble(history);
        }
    }
}
