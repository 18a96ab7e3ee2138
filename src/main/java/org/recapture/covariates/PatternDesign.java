package org.recapture.covariates;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.recapture.columns.PatternColumns;
import org.recapture.poisson.Design;
import org.recapture.poisson.Moments;
import org.recapture.stats.Sum;
import org.recapture.stats.Vectors;

/**
 * The table of patterns by cells, with a free intercept for each pattern that is never formed.
 *
 * <p>Its moments are those of the likelihood that is left when the intercepts are maximised out, so the engine's Newton
 * steps serve as they are. Each row is taken relative to one observed cell of its pattern, which fixes that pattern's
 * intercept along any direction that keeps the observed cells; so the search for vanishing cells serves too.
 */
public final class PatternDesign extends Design {
    private final PatternColumns columns;
    private final double[] units;
    private final Design cells;
    private final int @Nullable [] occasions;

    /** The basis row of an observed cell of each pattern. */
    private final double[][] references;

    /** The average of those cells' rows over the units. */
    private final double[] centre;

    private final Design[] kept;

    /** The cells in classes, if the model has those and no cell has vanished. */
    private final @Nullable CaptureClasses classes;

    public PatternDesign(
            PatternColumns columns, double[] units, Design cells, int @Nullable [] occasions, double[][] references) {
        this(
                columns,
                units,
                cells,
                occasions,
                references,
                new double[columns.columns],
                new Design[references.length],
                null);
        Arrays.fill(kept, cells);
        PatternColumns.Cursor cursor = columns.cursor();
        double total = Vectors.sum(units);
        for (int s = 0; s < kept.length; s++) {
            cursor.at(s).addRow(units[s] / total, references[s], centre);
        }
    }

    private PatternDesign(
            PatternColumns columns,
            double[] units,
            Design cells,
            int @Nullable [] occasions,
            double[][] references,
            double[] centre,
            Design[] kept,
            @Nullable CaptureClasses classes) {
        this.columns = columns;
        this.units = units;
        this.cells = cells;
        this.occasions = occasions;
        this.references = references;
        this.centre = centre;
        this.kept = kept;
        this.classes = classes;
    }

    /** The same design, summed by the classes if there are any. */
    PatternDesign by(@Nullable CaptureClasses found) {
        return new PatternDesign(columns, units, cells, occasions, references, centre, kept, found);
    }

    @Override
    public int columns() {
        return columns.columns;
    }

    @Override
    public BigInteger cells() {
        return cells.cells().multiply(BigInteger.valueOf(kept.length));
    }

    /** The design's row for a pattern's cell, from its basis row. */
    public double[] row(int pattern, double[] basisRow) {
        double[] row = Vectors.unit(columns(), 0);
        columns.cursor().at(pattern).addRow(1, Vectors.plus(basisRow, -1, references[pattern]), row);
        return row;
    }

    /** The sum of the design's rows over the units, from that of the model's own rows. */
    public double[] totals(double[] plain) {
        return Vectors.plus(plain, -plain[0], centre);
    }

    @Override
    public Moments firstMoments(double[] coefficients) {
        return sum(coefficients, false);
    }

    @Override
    public Moments moments(double[] coefficients) {
        return sum(coefficients, true);
    }

    private Moments sum(double[] coefficients, boolean second) {
        Sweep sweep = classes == null || !classes.canWeigh(coefficients)
                ? new PlainSweep(columns, new PatternSums(columns, cells, occasions), s -> kept[s], coefficients)
                : new ClassSweep(classes, coefficients);
        double total = Vectors.sum(units);
        Sum logTotal = new Sum();
        double[] means = new double[sweep.mean().length];
        for (int s = 0; s < kept.length; s++) {
            double share = units[s] / total;
            sweep.at(s, second);
            logTotal.add(share * sweep.logTotal());
            Vectors.addTo(means, share, sweep.mean());
            if (second) {
                sweep.addSecond(share, 0);
            }
        }
        double[] mean = Vectors.plus(sweep.inColumns(means), -1, centre);
        mean[0] += 1;
        double[] lower = second ? sweep.second() : new double[0];
        if (second) {
            columns.addOuter(1, mean, lower);
        }
        return new Moments(
                coefficients[0] + logTotal.value() - Vectors.dot(centre, coefficients),
                mean,
                second ? columns.mirrored(lower) : Moments.NOT_COMPUTED);
    }

    @Override
    public double[] highestRow(double[] direction) {
        PatternSums sums = new PatternSums(columns, cells, occasions);
        ToDoubleFunction<double[]> byClasses = classes == null ? null : classes.highest(direction);
        double highest = Double.NEGATIVE_INFINITY;
        int pattern = -1;
        for (int s = 0; s < kept.length; s++) {
            sums.cursor.at(s).toBasis(direction, sums.theta);
            double top = byClasses == null
                    ? Vectors.dot(sums.highestRow(kept[s]), sums.theta)
                    : byClasses.applyAsDouble(sums.theta);
            double height = top - Vectors.dot(references[s], sums.theta);
            if (height > highest) {
                highest = height;
                pattern = s;
            }
        }
        if (pattern < 0) {
            // The direction is not finite.
            return row(0, references[0]);
        }
        sums.cursor.at(pattern).toBasis(direction, sums.theta);
        return row(pattern, sums.highestRow(kept[pattern]));
    }

    @Override
    public Restriction restrict(double[] direction, double tolerance) {
        record Cut(Design cells, List<Double> theta) {}
        // A direction that concerns a level is the same for all of its patterns.
        Map<Cut, Restriction> known = new HashMap<>();
        PatternColumns.Cursor cursor = columns.cursor();
        Design[] rest = kept.clone();
        double gap = Double.POSITIVE_INFINITY;
        for (int s = 0; s < kept.length; s++) {
            double[] theta = cursor.at(s).toBasis(direction, new double[columns.bases]);
            theta[0] = -Vectors.dot(references[s], theta);
            Restriction own = known.computeIfAbsent(
                    new Cut(kept[s], Vectors.list(theta)), cut -> cut.cells.restrict(theta, tolerance));
            rest[s] = Double.isFinite(own.gap()) ? own.kept() : kept[s];
            gap = Math.min(gap, own.gap());
        }
        return new Restriction(
                new PatternDesign(columns, units, cells, occasions, references, centre, rest, null), gap);
    }
}
