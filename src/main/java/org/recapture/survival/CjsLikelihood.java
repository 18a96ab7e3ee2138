package org.recapture.survival;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.recapture.InvalidInputException;
import org.recapture.data.Covariate;
import org.recapture.design.RateDesign;
import org.recapture.design.RateFormula;
import org.recapture.design.RateFrame;
import org.recapture.design.UnitFactor;
import org.recapture.likelihood.Likelihood;
import org.recapture.likelihood.Range;
import org.recapture.likelihood.Rescaled;
import org.recapture.poisson.PatternColumns;
import org.recapture.stats.Distributions;
import org.recapture.stats.Sum;
import org.recapture.stats.Vectors;

/**
 * The likelihood of the Cormack-Jolly-Seber model, with its exact gradient. The parameters are the logits at the
 * anchors of survival and then of capture. A pattern's logits stand in slots: survival, capture, and new units' survival.
 */
final class CjsLikelihood implements Likelihood {
    private static final int MOST_PARAMETERS = 700;

    /** The range of a logit that a numeric covariate can take anywhere. */
    private static final double WIDE = 200;

    final RateFrame frame;
    final RateDesign survival;
    final RateDesign capture;
    final List<List<Releases>> groups;
    final List<PatternColumns> columns;
    final DMatrixRMaj scaling;
    final int intervals;
    final double[] gaps;

    CjsLikelihood(RateFrame frame, RateDesign survival, RateDesign capture) {
        this(
                frame,
                survival,
                capture,
                Releases.of(frame, covariates(frame, survival, capture), survival.rate.allowsNew()));
    }

    private CjsLikelihood(RateFrame frame, RateDesign survival, RateDesign capture, List<List<Releases>> groups) {
        this.frame = frame;
        this.survival = survival;
        this.capture = capture;
        this.groups = groups;
        gaps = frame.intervals();
        intervals = gaps.length;
        if (size() > MOST_PARAMETERS) {
            throw new InvalidInputException("The model has " + size() + " parameters, and the limit is "
                    + MOST_PARAMETERS + ". Use simpler formulas, or merge occasions with Histories.pool(...).");
        }
        scaling = new DMatrixRMaj(size(), size());
        CommonOps_DDRM.insert(survival.scaling, scaling, 0, 0);
        CommonOps_DDRM.insert(capture.scaling, scaling, survival.size(), survival.size());
        columns = IntStream.range(0, groups.size()).mapToObj(this::columnsOf).toList();
    }

    static List<Covariate> covariates(RateFrame frame, RateDesign... designs) {
        return Arrays.stream(designs)
                .flatMap(design -> design.columns.stream())
                .flatMap(column -> column.ofUnit().stream())
                .map(UnitFactor::covariate)
                .distinct()
                .map(frame.units::get)
                .toList();
    }

    /** The same model on some of the patterns. */
    CjsLikelihood everyNth(int step) {
        return new CjsLikelihood(
                frame,
                survival,
                capture,
                groups.stream()
                        .map(group -> IntStream.iterate(0, i -> i < group.size(), i -> i + step)
                                .mapToObj(group::get)
                                .toList())
                        .toList());
    }

    int size() {
        return survival.size() + capture.size();
    }

    int patterns() {
        return groups.stream().mapToInt(List::size).sum();
    }

    int slots() {
        return intervals * (survival.rate.allowsNew() ? 3 : 2);
    }

    private PatternColumns columnsOf(int group) {
        List<Releases> patterns = groups.get(group);
        Map<List<UnitFactor>, double[]> values = new HashMap<>();
        List<PatternColumns.Entry> entries = new ArrayList<>();
        for (int slot = 0; slot < slots(); slot++) {
            boolean isCapture = slot / intervals == 1;
            RateDesign design = isCapture ? capture : survival;
            for (int j = 0; j < design.size(); j++) {
                double weight = design.columns
                        .get(j)
                        .ofCell()
                        .applyAsDouble(new RateFormula.Cell(group, slot % intervals, slot >= 2 * intervals));
                if (weight != 0) {
                    entries.add(new PatternColumns.Entry(
                            slot,
                            isCapture ? survival.size() + j : j,
                            weight,
                            values.computeIfAbsent(design.columns.get(j).ofUnit(), factors -> {
                                double[] all = design.byUnit(factors);
                                return Vectors.of(
                                        patterns.size(),
                                        s -> all[patterns.get(s).unit()]);
                            })));
                }
            }
        }
        return new PatternColumns(size(), slots(), entries, new double[0]);
    }

    List<Range> ranges() {
        double ofSurvival = (survival.isFactorial() ? Range.FAR : WIDE) / Math.min(1, StatUtils.min(gaps));
        double ofCapture = capture.isFactorial() ? Range.FAR : WIDE;
        return IntStream.range(0, size())
                .mapToDouble(j -> j < survival.size() ? ofSurvival : ofCapture)
                .mapToObj(most -> new Range(-most, most, true, true))
                .toList();
    }

    /** The logit of the rate that gives this survival over an average interval. */
    double rateLogit(double overInterval) {
        double log = Math.log(overInterval) / StatUtils.mean(gaps);
        return log - Math.log(-Math.expm1(log));
    }

    /** A point from the logit of survival over an average interval, and that of capture, drawn for each anchor. */
    double[] point(DoubleSupplier ofSurvival, DoubleSupplier ofCapture) {
        return Vectors.of(
                size(),
                j -> j < survival.size()
                        ? rateLogit(Distributions.logistic(ofSurvival.getAsDouble()))
                        : ofCapture.getAsDouble());
    }

    double[] coefficients(double[] point) {
        return CommonOps_DDRM.mult(scaling, new DMatrixRMaj(point), null).data;
    }

    @Override
    public Slope at(double[] point) {
        double[] coefficients = coefficients(point);
        double[] gradient = new double[size()];
        Sum value = new Sum();
        Chain chain = new Chain(gaps, slots());
        for (int group = 0; group < groups.size(); group++) {
            PatternColumns.Cursor cursor = columns.get(group).cursor();
            List<Releases> patterns = groups.get(group);
            for (int s = 0; s < patterns.size(); s++) {
                cursor.at(s).toBasis(coefficients, chain.logits);
                value.add(chain.logLikelihood(patterns.get(s)));
                cursor.addRow(1, chain.slopes, gradient);
            }
        }
        return new Slope(value.value(), Rescaled.pull(scaling, gradient));
    }
}
