package org.recapture.covariates;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.recapture.design.Schema;
import org.recapture.likelihood.Maximum;
import org.recapture.likelihood.Range;
import org.recapture.likelihood.Rescaled;
import org.recapture.rates.Guess;
import org.recapture.rates.Peaks;
import org.recapture.rates.RateLikelihood;
import org.recapture.stats.Sum;
import org.recapture.stats.Vectors;

/**
 * Huggins's (1989) likelihood of behaviour with covariates, with its exact Hessian. Its parameters are the coefficients
 * of the centred columns that do not depend on earlier ones.
 */
final class HugginsLikelihood implements RateLikelihood {
    /** With more patterns than this, a sample of about a quarter as many guides the search. */
    private static final int MANY = 2000;

    /** With one shift for all units the peaks are few: two, or one and a ridge to infinity. */
    private static final int FEW_STARTS = 2;

    /** A shift that depends on covariates frees the first captures from the recaptures, and so gives more. */
    private static final int MOST_STARTS = 24;

    /** A logit of first capture from which a climb follows the ridge to an infinite population, if there is one. */
    private static final double HARDLY_EVER = -10;

    /** A strong effect of a centred covariate on a logit. */
    private static final double STRONG = 2;

    private final PatternTable table;
    private final int columns;
    private final int[] free;

    /** For each pattern, the trials that its first captures move from each basis term to its twin. */
    private final double[][] trials;

    private final int step;
    private final double[] totals;
    private final Rescaled inParameters;

    /** The same without the Hessian, which the many steps from several starts do not need. */
    private final Rescaled slopesOnly;

    HugginsLikelihood(Schema schema, PatternTable table) {
        this(table, schema.columns(), movedTrials(schema.occasions(), table), 1);
    }

    /** The likelihood of every nth pattern. */
    private HugginsLikelihood(PatternTable table, int columns, double[][] trials, int step) {
        this.table = table;
        this.columns = columns;
        this.trials = trials;
        this.step = step;
        free = table.centring().independentColumns();
        totals = table.totals(step);
        DMatrixRMaj placing = new DMatrixRMaj(totals.length, free.length);
        IntStream.range(0, free.length).forEach(parameter -> placing.set(free[parameter], parameter, 1));
        double[] offsetAlone = Vectors.of(totals.length, column -> column < columns ? 0 : 1);
        inParameters = new Rescaled(coefficients -> expand(coefficients, true), offsetAlone, placing);
        slopesOnly = new Rescaled(coefficients -> expand(coefficients, false), offsetAlone, placing);
    }

    private static double[][] movedTrials(int occasions, PatternTable table) {
        double[][] byFirst =
                IntStream.rangeClosed(0, occasions).mapToObj(table::movedTrials).toArray(double[][]::new);
        double[][] trials = new double[table.patterns.size()][];
        table.forEachRow((row, pattern) -> {
            double[] own = byFirst[table.cell(row).first()];
            if (trials[pattern] != null) {
                trials[pattern] = Vectors.plus(trials[pattern], row.count(), own);
            } else {
                // Most patterns of a numeric covariate have one unit, and can share its array.
                trials[pattern] = row.count() == 1 ? own : Vectors.times(row.count(), own);
            }
        });
        return trials;
    }

    private Rescaled.Expansion expand(double[] coefficients, boolean withHessian) {
        PatternSums sums = table.sums();
        double[] expected = new double[totals.length];
        double[] lowerTriangle = new double[totals.length * totals.length];
        Sum normaliser = new Sum();
        for (int pattern = 0; pattern < trials.length; pattern += step) {
            double units = table.counts[pattern];
            sums.at(pattern, coefficients, true);
            Vectors.addTo(expected, units, sums.mean);
            normaliser.add(units * sums.logTotal + sums.addTrials(trials[pattern], expected));
            if (withHessian) {
                sums.addCovariance(units, lowerTriangle);
                sums.addTrialsCovariance(trials[pattern], lowerTriangle);
            }
        }
        return new Rescaled.Expansion(
                Vectors.dot(totals, coefficients) - normaliser.value(),
                Vectors.plus(totals, -1, expected),
                table.columns().mirrored(lowerTriangle));
    }

    /** The way between the parameters and the coefficients of all the centred columns. */
    Rescaled inParameters() {
        return inParameters;
    }

    @Override
    public Slope at(double[] point) {
        // Newton's method alone climbs a large study, and one pass then serves for all that it asks.
        return (isLarge() ? inParameters : slopesOnly).at(point);
    }

    @Override
    public Optional<DMatrixRMaj> information(double[] point) {
        return inParameters.information(point);
    }

    @Override
    public List<Range> ranges() {
        return Collections.nCopies(free.length, Range.ANY);
    }

    @Override
    public double[] start(Guess guess) {
        return start(guess.captureLevel(), guess::noise);
    }

    /** Starts from which hardly any unit is caught at first, with each covariate's effect on that either way. */
    @Override
    public List<double[]> ownStarts() {
        if (!hasVaryingShift()) {
            return List.<double[]>of(start(HARDLY_EVER, () -> 0));
        }
        return DoubleStream.of(0, -STRONG, STRONG)
                .mapToObj(effect -> start(HARDLY_EVER, () -> effect))
                .toList();
    }

    /** The recaptures fix their own probability well, so the shifts make up for whatever the first captures' logits are. */
    private double[] start(double firstCapture, DoubleSupplier effect) {
        BitSet mainEffects = table.mainEffects();
        BitSet shifts = table.shiftColumns();
        double[] start = new double[free.length];
        List<Range> shiftsAlone = new ArrayList<>(ranges());
        for (int parameter = 0; parameter < start.length; parameter++) {
            int column = free[parameter];
            if (shifts.get(column)) {
                start[parameter] = table.commonShifts().get(column) ? -firstCapture : 0;
            } else {
                start[parameter] = mainEffects.get(column) ? firstCapture : effect.getAsDouble();
                shiftsAlone.set(parameter, Range.fixed(start[parameter]));
            }
        }
        return hasVaryingShift() ? Maximum.roughly(this, shiftsAlone, start).point() : start;
    }

    private boolean hasVaryingShift() {
        return !table.shiftColumns().equals(table.commonShifts());
    }

    @Override
    public int randomStarts() {
        if (step > 1) {
            return 0;
        }
        return hasVaryingShift() ? Peaks.affordableStarts(free.length, trials.length, MOST_STARTS) : FEW_STARTS;
    }

    @Override
    public Optional<RateLikelihood> sample() {
        return isLarge()
                ? Optional.of(new HugginsLikelihood(table, columns, trials, trials.length / (MANY / 4)))
                : Optional.empty();
    }

    private boolean isLarge() {
        return step == 1 && trials.length > MANY;
    }
}
