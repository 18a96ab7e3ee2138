package org.recapture.open;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.recapture.InvalidInputException;
import org.recapture.Require;
import org.recapture.data.CaptureData;
import org.recapture.data.Counts;
import org.recapture.data.History;
import org.recapture.design.Exclusion;
import org.recapture.design.ModelDesign;
import org.recapture.design.ModelName;
import org.recapture.design.Schema;
import org.recapture.design.Term;
import org.recapture.stats.GoodnessOfFit;
import org.recapture.stats.Real;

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
    private final double chat;

    private OpenModel(boolean equalCapture, boolean bounded, Exclusion exclusion, double chat) {
        this.chat = chat;
        this.equalCapture = equalCapture;
        this.bounded = bounded;
        this.exclusion = exclusion;
    }

    /** The default model: a capture probability for each period, survival at most 1, arrivals at least 0, and no history left out. */
    public static OpenModel jollySeber() {
        return new OpenModel(false, true, Exclusion.NONE, 1);
    }

    /** One capture probability for all periods, which makes the first and last periods estimable too. */
    public OpenModel withEqualCapture() {
        return new OpenModel(true, bounded, exclusion, chat);
    }

    /** Allows survival above 1 and negative arrivals, as Jolly's own estimates do. */
    public OpenModel unconstrained() {
        return new OpenModel(equalCapture, false, exclusion, chat);
    }

    /** Leaves out the histories with these numbers of captures. */
    public OpenModel excludingCaptures(int... captures) {
        Require.nonNull(captures, "captures");
        return new OpenModel(equalCapture, bounded, exclusion.plusCaptures(captures), chat);
    }

    /** Leaves out these histories. */
    public OpenModel excluding(History... histories) {
        Require.noNulls(histories, "histories");
        return new OpenModel(equalCapture, bounded, exclusion.plusHistories(histories), chat);
    }

    /** Leaves out the histories that pass a test. Every history must then be listed, which limits the study to 16 periods. */
    public OpenModel excluding(Predicate<History> test) {
        Require.nonNull(test, "test");
        return new OpenModel(equalCapture, bounded, exclusion.plus(test), chat);
    }

    /**
     * Allows for overdispersion: c-hat multiplies every variance, and divides the log-likelihood in criteria, tests and profiles.
     *
     * @since 0.2.0
     */
    public OpenModel withChat(double overdispersion) {
        return new OpenModel(equalCapture, bounded, exclusion, GoodnessOfFit.checkChat(overdispersion));
    }

    /**
     * Fits the model.
     *
     * @throws InvalidInputException unless the data are histories or a summary of at least 3 periods
     */
    public OpenFit fit(CaptureData data) {
        Require.nonNull(data, "data");
        return design(data).fit(data);
    }

    /**
     * The columns for these data, to read, change and fit. {@code entry2} marks the units first caught after period 2, and
     * {@code exit2} those last caught by it; without them, interval 2 has no arrivals, or no deaths. {@code capture2}'s
     * coefficient is the logit of capture in period 2, and under equal capture there is one column, {@code capture}.
     *
     * @since 0.2.0
     */
    public ModelDesign<OpenFit> design(CaptureData data) {
        Require.nonNull(data, "data");
        int periods = data.summary().occasions();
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

        UnaryOperator<Real[]> logOdds = coefficients -> IntStream.range(0, periods)
                .mapToObj(i -> equalCapture
                        ? coefficients[firstCapture]
                        : i == 0 || i == periods - 1 ? Real.constant(0) : coefficients[firstCapture + i - 1])
                .toArray(Real[]::new);
        return ModelDesign.of(
                name(),
                schema,
                data,
                chat,
                new OpenEstimator(
                        IntStream.range(0, periods).map(i -> 1).toArray(),
                        equalCapture,
                        logOdds,
                        Optional.empty(),
                        trapTerms(periods),
                        Map.of()));
    }

    private ModelName name() {
        return ModelName.of(
                equalCapture ? "Jolly-Seber, equal capture" : "Jolly-Seber",
                bounded ? "" : "unconstrained",
                exclusion.description());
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

    /** The model's name. */
    @Override
    public String toString() {
        return name().toString();
    }
}
