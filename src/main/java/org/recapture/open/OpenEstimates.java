package org.recapture.open;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.recapture.data.Summary;
import org.recapture.design.DesignEdits;
import org.recapture.design.Schema;
import org.recapture.design.Term;
import org.recapture.likelihood.Range;
import org.recapture.loglinear.LogLinearFit;
import org.recapture.poisson.Design;
import org.recapture.poisson.GlmSolution;
import org.recapture.poisson.Moments;
import org.recapture.stats.Derived;
import org.recapture.stats.Estimate;
import org.recapture.stats.Interval;
import org.recapture.stats.Real;
import org.recapture.stats.Vectors;

/** Every demographic value of a log-linear fit in one vector, with its delta-method covariance. */
final class OpenEstimates {
    /** Separates a capture probability whose limit is 0 from a small one. */
    private static final double NO_CAPTURE = 1e-12;

    /** Separates a count that is known from one that is not, as a share of it. */
    private static final double NO_VARIANCE = 1e-7;

    private static final double WIDEST_STRIDE = 0.2;
    private static final Range PROBABILITY = new Range(0, 1, false, false);

    /** The series that have a covariance, in its order. */
    static final List<Series> MAIN = List.of(Series.CAPTURE, Series.SURVIVAL, Series.ABUNDANCE, Series.ARRIVALS);

    private static final List<Series> ORDER =
            Stream.concat(MAIN.stream(), Stream.of(Series.GROWTH)).toList();

    final Series.Vector vector;

    final int periods;
    final Derived derived;

    private final double[] caught;

    /** The units caught before each period, and in it or later. */
    private final double[] knownAlive;

    final boolean endsKnown;
    final Summary byPeriod;

    final DesignEdits.OwnCoefficients ownCoefficients;

    /** From the fitted coefficients to each period's log odds of capture. */
    final UnaryOperator<Real[]> logOdds;

    private final GlmSolution glm;
    private final boolean edited;

    private final boolean bounded;
    private final double seen;
    private final double excludedUnits;
    private final @Nullable Design allCells;
    private final @Nullable Design keptCells;

    /** The summary is by period. */
    OpenEstimates(
            LogLinearFit core,
            DesignEdits edits,
            Summary summary,
            boolean endsKnown,
            UnaryOperator<Real[]> ownLogOdds) {
        glm = core.glm();
        edited = edits.isEdited();
        ownCoefficients = core.ownCoefficients(edits);
        caught = summary.captures();
        knownAlive =
                Vectors.plus(summary.census().recaptured(), 1, summary.census().missed());
        this.endsKnown = endsKnown;
        logOdds = coefficients -> ownLogOdds.apply(ownCoefficients.toOriginal().apply(coefficients));
        byPeriod = summary;
        periods = caught.length;
        vector = new Series.Vector(ORDER, periods);
        Schema schema = core.schema();
        bounded = edits.original().terms().stream().anyMatch(Term::isNonNegative) && edits.keepsBounds();
        seen = core.data().captured();
        excludedUnits = seen - core.glm().observedTotal(0);
        boolean excludes = !schema.exclusion().isEmpty();
        allCells = excludes ? schema.withAllCells().design() : null;
        keptCells = excludes ? schema.design() : null;
        double[] totals = Vectors.of(schema.columns(), core.glm()::observedTotal);
        derived = core.glm().derive(coefficients -> evaluate(coefficients, totals));
    }

    private Real[] evaluate(Real[] coefficients, double[] totals) {
        // The derivative of sum mu is X'mu. At the maximum that is X'y in every column that the covariance covers.
        double[] fittedTotals = totals;
        double excess = 0;
        if (allCells != null && keptCells != null) {
            Moments all = allCells.firstMoments(Real.values(coefficients));
            fittedTotals = Vectors.times(Math.exp(all.logTotal()), all.mean());
            excess = excludedUnits
                    - (fittedTotals[0]
                            - Math.exp(keptCells
                                    .firstMoments(Real.values(coefficients))
                                    .logTotal()));
        }
        Demography demography = demography(coefficients, excess);
        Real total = endsKnown
                ? demography.firstAndArrivals()
                : Real.computed(seen, coefficients, fittedTotals).plus(demography.unseenInside());
        Real[] values = Stream.of(
                        demography.capture,
                        demography.survival,
                        demography.abundance,
                        demography.arrivals,
                        demography.growth,
                        new Real[] {total, Real.constant(excess)})
                .flatMap(Arrays::stream)
                .toArray(Real[]::new);
        for (Series series : ORDER) {
            for (int number = 1; number <= vector.length(series); number++) {
                if (isConfounded(series, number) || lacksEvidence(series, number, demography)) {
                    values[vector.index(series, number)] = Real.constant(Double.NaN);
                }
            }
        }
        return values;
    }

    private Demography demography(Real[] coefficients, double excess) {
        return new Demography(ownCoefficients.toOriginal().apply(coefficients), logOdds.apply(coefficients), excess);
    }

    /** The profile limits of a survival or a capture probability. */
    Interval profile(Series series, int number, double level) {
        Optional<Estimate> found = get(series, number);
        if (found.isEmpty()) {
            return Interval.NONE;
        }
        double width = found.get().stderr() > 0 ? Math.min(found.get().stderr(), WIDEST_STRIDE) : WIDEST_STRIDE / 4;
        if (series == Series.CAPTURE) {
            return glm.profiles()
                    .of(coefficients -> logOdds.apply(coefficients)[number - 1].logistic(), width, PROBABILITY, level);
        }

        Range range = bounded
                ? PROBABILITY
                : new Range(0, 20 * Math.max(1, found.get().estimate()), false, true);
        return glm.profiles().of(coefficients -> demography(coefficients, 0).survival[number - 1], width, range, level);
    }

    /** Whether a value needs the first or last capture probability, which the model cannot separate from the rest. */
    boolean isConfounded(Series series, int number) {
        return !endsKnown && (number == vector.length(series) || (number == 1 && series != Series.SURVIVAL));
    }

    /** The plain cases of a value that no unit bears on. Probing the maximum could miss them, where the bounds leave only a narrow way out. */
    private boolean lacksEvidence(Series series, int number, Demography demography) {
        if (series == Series.SURVIVAL) {
            return Arrays.stream(caught, 0, number).sum() == 0;
        }
        IntPredicate unmeasured = i -> !endsKnown && !edited && knownAlive[i] == 0 && caught[i] > 0;
        if (series == Series.CAPTURE) {
            // Units were caught, so a limit of 0 only says that the population is unbounded.
            return unmeasured.test(number - 1)
                    || (caught[number - 1] > 0 && demography.capture[number - 1].value() < NO_CAPTURE);
        }
        return IntStream.of(number - 1, number - 1 + series.fewer)
                .anyMatch(i -> unmeasured.test(i) || demography.capture[i].value() < NO_CAPTURE);
    }

    private double excess() {
        return derived.value(vector.end() + 1);
    }

    Optional<Estimate> get(Series series, int number) {
        int index = vector.index(series, number);
        return switch (series) {
            case CAPTURE -> derived.probability(index);
            case SURVIVAL -> derived.estimate(index, 0, bounded ? 1 : Double.POSITIVE_INFINITY);
            case ABUNDANCE -> count(index, excess(), caught[number - 1]);
            case ARRIVALS ->
                derived.estimate(
                        index, bounded && excess() == 0 ? 0 : Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
            default -> derived.estimate(index, 0, Double.POSITIVE_INFINITY);
        };
    }

    Optional<Estimate> total() {
        return Double.isNaN(excess()) ? Optional.empty() : count(vector.end(), 0, seen);
    }

    /** The error of a realised count: the Poisson variance less the count's own, both times c-hat. */
    private Optional<Estimate> count(int index, double added, double observed) {
        if (!derived.isKnown(index)) {
            return Optional.empty();
        }
        double value = derived.value(index);
        double chat = glm.goodnessOfFit().chat();
        double variance = derived.variance(index) - chat * (value - added);
        double stderr = variance > NO_VARIANCE * chat * value ? Math.sqrt(variance) : 0;
        return Optional.of(
                value > observed || stderr == 0
                        ? Estimate.ofAbundance(value, stderr, observed)
                        : Estimate.of(value, stderr).withLimitsWithin(0, Double.POSITIVE_INFINITY));
    }
}
