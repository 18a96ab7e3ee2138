package org.recapture.design;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.recapture.Internal;
import org.recapture.data.Frequencies;
import org.recapture.data.History;
import org.recapture.poisson.ListedDesign;
import org.recapture.poisson.Observations;
import org.recapture.stats.CountConstants;
import org.recapture.stats.Distributions;
import org.recapture.stats.Residual;
import org.recapture.stats.Vectors;

/**
 * The cells of counts-only data: k = 1..t0 captures, where t0 is the schema's number of occasions. A cell stands for
 * {@code choose(t, k)} histories, or has the offset {@code -log k!} in continuous time. Units above t0 leave the fit.
 */
@Internal
public record CountCells(Frequencies data, Schema schema) {
    public int size() {
        return schema.occasions();
    }

    public double offset(int captures) {
        return data.isUnbounded()
                ? -Distributions.logFactorial(captures)
                : Distributions.logChoose(data.occasions(), captures);
    }

    public double[] counts() {
        return Vectors.of(size(), i -> data.units(i + 1));
    }

    public CountConstants constants() {
        return CountConstants.of(counts(), i -> offset(i + 1));
    }

    public ListedDesign design() {
        return ListedDesign.ofRows(size(), schema.columns(), i -> schema.row(withCaptures(i + 1)))
                .withOffsets(Vectors.of(size(), i -> offset(i + 1) + schema.offset(withCaptures(i + 1))));
    }

    Observations observations() {
        return Observations.of(design(), counts());
    }

    /** The residuals of a model that gives the mean of one history. */
    public List<Residual> residuals(ToDoubleFunction<History> fitted) {
        return IntStream.rangeClosed(1, size())
                .mapToObj(k -> new Residual(
                        Integer.toString(k),
                        k,
                        data.units(k),
                        Math.exp(offset(k) + Math.log(fitted.applyAsDouble(withCaptures(k))))))
                .toList();
    }

    History withCaptures(int captures) {
        return History.of(size(), occasion -> occasion <= captures);
    }
}
