package org.recapture.open;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.recapture.InvalidInputException;
import org.recapture.data.CaptureData;
import org.recapture.data.Counts;
import org.recapture.data.History;
import org.recapture.data.Summary;
import org.recapture.design.Exclusion;
import org.recapture.design.LogLinearFit;
import org.recapture.design.Schema;
import org.recapture.design.Term;
import org.recapture.stats.Real;
import org.recapture.stats.Residual;

/**
 * The Jolly-Seber model in Cormack's (1989) log-linear form. By default each period has its own capture probability,
 * survival is kept at or below 1, and arrivals at or above 0. Immutable.
 *
 * <pre>{@code
 * OpenFit ducks = OpenModel.jollySeber().excludingCaptures(5, 6).fit(data);
 * Optional<Estimate> survival = ducks.survival(2);
 * }</pre>
 */
public final class OpenModel {
    private final boolean equalCapture;
    private final boolean bounded;
    private final Exclusion exclusion;

    private OpenModel(boolean equalCapture, boolean bounded, Exclusion exclusion) {
        this.equalCapture = equalCapture;
        this.bounded = bounded;
        this.exclusion = exclusion;
    }

    public static OpenModel jollySeber() {
        return new OpenModel(false, true, Exclusion.NONE);
    }

    /** One capture probability for all periods, which makes the first and last periods estimable too. */
    public OpenModel withEqualCapture() {
        return new OpenModel(true, bounded, exclusion);
    }

    /** Allows survival above 1 and negative arrivals, as Jolly's own estimates do. */
    public OpenModel unconstrained() {
        return new OpenModel(equalCapture, false, exclusion);
    }

    /** Leaves out the histories with these numbers of captures. */
    public OpenModel excludingCaptures(int... captures) {
        return new OpenModel(equalCapture, bounded, exclusion.plusCaptures(captures));
    }

    /** Leaves out these histories. */
    public OpenModel excluding(History... histories) {
        return new OpenModel(equalCapture, bounded, exclusion.plusHistories(histories));
    }

    /** Leaves out the histories that pass a test. Every history must then be listed, which limits the study to 16 periods. */
    public OpenModel excluding(Predicate<History> test) {
        return new OpenModel(equalCapture, bounded, exclusion.plus(test));
    }

    /**
     * Fits the model.
     *
     * @throws InvalidInputException unless the data are histories or a summary of at least 3 periods
     */
    public OpenFit fit(CaptureData data) {
        Summary summary = data.summary();
        int periods = summary.occasions();
        Counts.requireOccasions(periods, 3, Schema.MOST_OCCASIONS, "An open model");
        int[] ends = IntStream.rangeClosed(1, periods).toArray();
        List<Term> terms = Demography.terms(ends, equalCapture, bounded);
        int firstCapture = terms.size() + 1;
        if (equalCapture) {
            terms.add(Term.captures("capture", 1, periods));
        } else {
            IntStream.range(2, periods).forEach(period -> terms.add(Term.caughtOn("capture" + period, period)));
        }
        Schema schema = new Schema(periods, terms, exclusion);
        LogLinearFit core = LogLinearFit.of(schema, data, schema.start(summary));
        UnaryOperator<Real[]> logOdds = coefficients -> IntStream.range(0, periods)
                .mapToObj(i -> equalCapture
                        ? coefficients[firstCapture]
                        : i == 0 || i == periods - 1 ? Real.constant(0) : coefficients[firstCapture + i - 1])
                .toArray(Real[]::new);
        return new OpenFit(
                equalCapture ? "Jolly-Seber, equal capture" : "Jolly-Seber",
                core,
                new OpenEstimates(core, summary, equalCapture, logOdds),
                core.glm().goodnessOfFit(data.captured()),
                residuals -> residuals.stream().mapToDouble(Residual::fitted),
                trapTerms(periods),
                Map.of());
    }

    private Map<String, List<Term>> trapTerms(int periods) {
        List<Term> pairs = IntStream.range(1, periods)
                .mapToObj(j -> Term.caughtOn("trap" + j, j, j + 1))
                .toList();
        Map<String, List<Term>> tests = new LinkedHashMap<>();
        tests.put("constant", List.of(Term.sum("trap", pairs)));
        if (periods >= 5 && !equalCapture) {
            tests.put("time", pairs.subList(1, periods - 2));
        }
        return tests;
    }
}
