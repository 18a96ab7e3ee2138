package org.recapture.rates;

import java.util.List;
import java.util.function.Function;
import org.recapture.formula.Coding;

/** How a column of a rate's design is computed. In each cell it is a weight, times some codings of the unit. */
interface RateColumn {
    double weight(Cell cell);

    default List<Coding> ofUnit(Cell cell) {
        return List.of();
    }

    /** A column that depends on the unit alone, or on both through arithmetic. */
    static RateColumn ofUnits(Function<Cell, Coding> coding) {
        return new RateColumn() {
            @Override
            public double weight(Cell cell) {
                return 1;
            }

            @Override
            public List<Coding> ofUnit(Cell cell) {
                return List.of(coding.apply(cell));
            }
        };
    }

    /** The product of two columns. */
    record Product(RateColumn one, RateColumn other) implements RateColumn {
        @Override
        public double weight(Cell cell) {
            return one.weight(cell) * other.weight(cell);
        }

        @Override
        public List<Coding> ofUnit(Cell cell) {
            return Coding.concat(one.ofUnit(cell), other.ofUnit(cell));
        }
    }
}
