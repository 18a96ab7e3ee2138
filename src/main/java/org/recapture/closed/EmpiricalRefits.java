package org.recapture.closed;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ejml.data.DMatrixRMaj;
import org.recapture.algebra.NoConvergence;
import org.recapture.design.PatternTable;
import org.recapture.design.Schema;
import org.recapture.likelihood.Maximum;
import org.recapture.likelihood.Range;
import org.recapture.likelihood.Rescaled;
import org.recapture.poisson.PatternColumns;
import org.recapture.poisson.PatternSums;
import org.recapture.stats.Roots;
import org.recapture.stats.Sum;
import org.recapture.stats.Vectors;

/**
 * The profile of the abundance with covariates: the empty histories are one cell, which is the empirical likelihood of
 * Liu, Li and Qin (2017). The patterns' shares are maximised out, and leave one equation in a number h.
 */
final class EmpiricalRefits implements Profile.Refits {
    private static final double WIDEST = 1e4;

    private final PatternTable table;
    private final double[] origin;
    private final DMatrixRMaj scaling;
    private final List<Range> ranges = new ArrayList<>();
    private final double[] totals;
    private final boolean boundary;
    private double[] latest;
    private double logH;

    EmpiricalRefits(Schema schema, PatternTable table, LogLinearPatterns fit) {
        this.table = table;
        origin = fit.start();
        boundary = fit.isBoundary();
        int[] free = IntStream.range(1, schema.columns())
                .filter(j -> !fit.glm.isAliased(j))
                .toArray();
        scaling = new DMatrixRMaj(origin.length, free.length);
        for (int p = 0; p < free.length; p++) {
            double scale = fit.scales[free[p]] > 0 ? fit.scales[free[p]] / schema.occasions() : 1;
            scaling.set(free[p], p, 1 / scale);
            ranges.add(new Range(
                    schema.terms().get(free[p] - 1).isNonNegative() ? -origin[free[p]] * scale : -WIDEST,
                    WIDEST,
                    false,
                    false));
        }
        latest = new double[free.length];
        totals = new double[origin.length];
        PatternColumns.Cursor cursor = table.columns.cursor();
        table.forEachRow(
                (row, pattern) -> cursor.at(pattern).addRow(row.count(), table.basisRow(table.cell(row)), totals));
    }

    @Override
    public Profile.Refit with(double unseen) {
        Rescaled likelihood = new Rescaled(coefficients -> expand(coefficients, unseen), origin, scaling);
        Maximum top = Maximum.near(likelihood, ranges, latest);
        if (!top.converged()) {
            throw new NoConvergence();
        }
        // A climb cannot come back from far along a way to infinity, so at a boundary each starts afresh.
        latest = boundary ? latest : top.point();
        likelihood.at(top.point());
        double seen = table.fitted;
        double logUnseen = -Math.log1p(seen / unseen);
        return new Profile.Refit(top.value() + unseen * logUnseen - seen * Math.log(seen + unseen), logUnseen - logH);
    }

    private Rescaled.Expansion expand(double[] coefficients, double unseen) {
        PatternColumns columns = table.columns;
        PatternSums sums = table.sums();
        double[] ratios = Vectors.of(columns.units.length, s -> {
            sums.at(s, coefficients, false);
            return sums.ratio;
        });
        logH = solve(ratios, unseen);
        double shortfall = -Math.expm1(logH);
        Sum value = new Sum();
        double[] gradient = totals.clone();
        double[] cross = new double[totals.length];
        double[] lower = new double[totals.length * totals.length];
        double curvature = unseen * Math.exp(-2 * logH);
        for (int s = 0; s < ratios.length; s++) {
            sums.at(s, coefficients, true);
            double units = columns.units[s];
            double kept = 1 / (1 + shortfall * ratios[s]);
            value.add(-units * (sums.logTotal + Math.log1p(shortfall * ratios[s])));
            Vectors.addTo(gradient, -units * kept, sums.mean);
            sums.addCovariance(units * kept, lower);
            columns.addOuter(units * kept * (1 - kept), sums.mean, lower);
            Vectors.addTo(cross, units * ratios[s] * kept * kept, sums.mean);
            curvature += units * Math.pow(ratios[s] * kept, 2);
        }
        columns.addOuter(1 / curvature, cross, lower);
        return new Rescaled.Expansion(
                Vectors.dot(totals, coefficients) + value.value() - unseen * logH, gradient, columns.mirrored(lower));
    }

    /** The log of the h at which {@code h sum n r / (1 + (1 - h) r)} is the unseen count. That rises to infinity at 1 + 1 / max r. */
    private double solve(double[] ratios, double unseen) {
        double[] units = table.columns.units;
        double high = Math.log1p(1 / StatUtils.max(ratios));
        double low = Math.min(0, Math.log(unseen / Vectors.dot(units, ratios))) - 1;
        DoubleUnaryOperator excess = log -> {
            double shortfall = -Math.expm1(log);
            double sum = 0;
            for (int s = 0; s < ratios.length; s++) {
                sum += units[s] * ratios[s] / Math.max(Double.MIN_NORMAL, 1 + shortfall * ratios[s]);
            }
            return 1 - unseen / (Math.exp(log) * sum);
        };
        if (!Double.isFinite(high + low)) {
            return Double.NaN;
        }

        return excess.applyAsDouble(high) <= 0 ? high : Roots.between(excess, low, high, 1e-15);
    }
}
