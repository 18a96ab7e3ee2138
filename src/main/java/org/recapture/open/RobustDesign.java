package org.recapture.open;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Require;
import org.recapture.Setting;
import org.recapture.data.CaptureData;
import org.recapture.data.Counts;
import org.recapture.data.Histories;
import org.recapture.design.Exclusion;
import org.recapture.design.ModelDesign;
import org.recapture.design.ModelName;
import org.recapture.design.Schema;
import org.recapture.design.Term;
import org.recapture.poisson.Design;
import org.recapture.poisson.Moments;
import org.recapture.stats.GoodnessOfFit;
import org.recapture.stats.Real;

/**
 * Pollock's robust design in log-linear form (Rivest and Daigle 2004): the population is closed within each primary
 * period and open between them. By default every period has the model M0. Immutable.
 *
 * <pre>{@code
 * OpenFit voles = RobustDesign.withPeriods(5, 5, 5).withModels(PeriodModel.mt()).fit(data);
 * }</pre>
 */
public final class RobustDesign {
    private final int[] lengths;
    private final List<PeriodModel> models;
    private final boolean bounded;
    private final boolean countsOnly;
    private final double chat;

    private RobustDesign(int[] lengths, List<PeriodModel> models, boolean bounded, boolean countsOnly, double chat) {
        this.chat = chat;
        this.lengths = lengths;
        this.models = models;
        this.bounded = bounded;
        this.countsOnly = countsOnly;
    }

    /** A design whose primary periods have these numbers of occasions. */
    public static RobustDesign withPeriods(int... lengths) {
        Require.nonNull(lengths, "lengths");
        if (lengths.length < 2) {
            throw new InvalidInputException(Message.of(
                    "A robust design needs at least 2 periods, as in ",
                    Setting.PERIODS.with(5, 5),
                    ". For one period use ",
                    Setting.CLOSEDP,
                    "."));
        }
        return new RobustDesign(lengths.clone(), Collections.nCopies(lengths.length, PeriodModel.m0()), true, false, 1);
    }

    /** One model for all periods, or one for each. */
    public RobustDesign withModels(PeriodModel... chosen) {
        Require.noNulls(chosen, "chosen");
        if (chosen.length != 1 && chosen.length != lengths.length) {
            throw new InvalidInputException("There are " + chosen.length + " models for " + lengths.length
                    + " periods. Give one for all, or one for each.");
        }
        if (chosen[0].isNone() || chosen[chosen.length - 1].isNone()) {
            throw new InvalidInputException(Message.of(
                    "The first and last periods cannot have the model none, because only their own recaptures show their capture probability. Give them M0, or use ",
                    Setting.OPENP,
                    " after ",
                    Setting.POOL,
                    "."));
        }
        return new RobustDesign(
                lengths,
                chosen.length == 1 ? Collections.nCopies(lengths.length, chosen[0]) : List.of(chosen),
                bounded,
                countsOnly,
                chat);
    }

    /** Lifts the bounds on survival, arrivals and Chao's terms. */
    public RobustDesign unconstrained() {
        return new RobustDesign(lengths, models, false, countsOnly, chat);
    }

    /** Takes as cells the numbers of captures in each period. That changes only the deviance, df and criteria. */
    public RobustDesign countsOnly() {
        return new RobustDesign(lengths, models, bounded, true, chat);
    }

    /**
     * Allows for overdispersion: c-hat multiplies every variance, and divides the log-likelihood in criteria, tests and profiles.
     *
     * @since 0.2.0
     */
    public RobustDesign withChat(double overdispersion) {
        return new RobustDesign(lengths, models, bounded, countsOnly, GoodnessOfFit.checkChat(overdispersion));
    }

    /**
     * Fits the design.
     *
     * @throws InvalidInputException unless the data are histories whose occasions the periods add up to
     */
    public OpenFit fit(CaptureData data) {
        Require.nonNull(data, "data");
        return design(data).fit(data);
    }

    /**
     * The columns for these data, to read, change and fit: {@code entry1}, {@code exit1} and so on as in {@link OpenModel#design}, and then each period's, such as {@code period2.k}.
     *
     * @since 0.2.0
     */
    public ModelDesign<OpenFit> design(CaptureData data) {
        Require.nonNull(data, "data");
        Histories histories = data.histories();
        int[] ends = Counts.periodEnds(lengths, histories.occasions());
        if (countsOnly && models.stream().anyMatch(PeriodModel::isByOccasion)) {
            throw new InvalidInputException(Message.of(
                    "Mt and Mth need to know on which occasions units were caught, and ",
                    Setting.COUNTS_ONLY,
                    " drops that. Use M0 or Mh, or leave the option out."));
        }
        List<Term> terms = Demography.terms(ends, true, bounded);
        List<Function<Real[], Real>> odds = new ArrayList<>();
        for (int i = 0; i < ends.length; i++) {
            odds.add(logOdds(i, terms.size() + 1));
            models.get(i)
                    .terms(i + 1, ends[i] - lengths[i] + 1, ends[i])
                    .forEach(term -> terms.add(bounded ? term : term.unbounded()));
        }
        Schema schema = new Schema(histories.occasions(), terms, Exclusion.NONE);
        return ModelDesign.of(
                name(),
                schema,
                data,
                chat,
                new OpenEstimator(
                        lengths,
                        true,
                        coefficients -> Real.array(ends.length, i -> odds.get(i).apply(coefficients)),
                        countsOnly ? Optional.of(new PeriodCounts(lengths, ends)) : Optional.empty(),
                        Map.of(),
                        emigrationTerms(ends)));
    }

    private ModelName name() {
        List<String> names = models.stream().map(PeriodModel::toString).toList();
        return ModelName.of(
                "Robust design: " + (new HashSet<>(names).size() == 1 ? names.get(0) : String.join(", ", names)),
                bounded ? "" : "unconstrained",
                countsOnly ? "counts only" : "");
    }

    /** The odds of capture in a period are the sum of {@code exp(x'b)} over its own histories with a capture. */
    private Function<Real[], Real> logOdds(int period, int firstColumn) {
        Schema alone =
                new Schema(lengths[period], models.get(period).terms(period + 1, 1, lengths[period]), Exclusion.NONE);
        Design cells = alone.design();
        return coefficients -> {
            Real[] own = Arrays.copyOfRange(coefficients, firstColumn - 1, firstColumn - 1 + alone.columns());
            own[0] = Real.constant(0);
            Moments sums = cells.firstMoments(Real.values(own));
            return Real.computed(sums.logTotal(), own, sums.mean());
        };
    }

    private Map<String, List<Term>> emigrationTerms(int[] ends) {
        List<Term> inner = IntStream.range(1, ends.length - 1)
                .filter(i -> !models.get(i).isNone())
                .mapToObj(i -> PeriodModel.caughtIn("period" + (i + 1) + ".caught", ends[i] - lengths[i] + 1, ends[i]))
                .toList();
        Map<String, List<Term>> tests = new LinkedHashMap<>();
        if (inner.size() >= 2) {
            tests.put("constant", List.of(Term.sum("caught", inner)));
        }
        if (!inner.isEmpty()) {
            tests.put("time", inner);
        }
        return tests;
    }

    /** The model's name. */
    @Override
    public String toString() {
        return name().toString();
    }
}
