package org.recapture.covariates;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recapture.InvalidInputException;
import org.recapture.Message;
import org.recapture.Setting;
import org.recapture.data.CaptureData;
import org.recapture.data.Frequencies;
import org.recapture.data.GapTable;
import org.recapture.design.Schema;
import org.recapture.design.Summand;
import org.recapture.formula.Coding;
import org.recapture.likelihood.Maximum;

/**
 * How the units with gaps are shared among their patterns at the maximum of a model's likelihood.
 *
 * @param counts of the gap table's cells
 * @param kernel as {@link PatternSolution#kernel}; NaN if the climb failed
 */
public record GapMaximum(double[] counts, double kernel) {
    /** Starts from the fit to equal shares. The EM algorithm would crawl from there, so the steps are Newton's. */
    public static GapMaximum of(Schema schema, CaptureData data) {
        GapTable gaps = data.units().gapTable().orElseThrow();
        PatternTable table = new PatternTable(schema, GapTable.completed(data));
        requireEstimable(schema, table, data);
        double[] equalShares = gaps.share(new double[gaps.cells().size()]);
        LogLinearSolution start = new LogLinearSolution(schema, table, 1);
        if (Double.isNaN(start.kernel())) {
            return new GapMaximum(equalShares, Double.NaN);
        }
        GapLikelihood likelihood = new GapLikelihood(gaps, table);
        Maximum top = Maximum.near(
                likelihood,
                likelihood.ranges(schema.bounds()),
                likelihood.point(gaps.byPattern(equalShares), start.start()));
        return top.converged()
                ? new GapMaximum(
                        likelihood.filling(top.point()).counts,
                        top.value() - gaps.shares().logLikelihood())
                : new GapMaximum(equalShares, Double.NaN);
    }

    private static void requireEstimable(Schema schema, PatternTable table, CaptureData data) {
        if (table.hasBehaviour() || table.variesByUnitAndOccasion()) {
            throw new InvalidInputException(Message.of(
                    (table.hasBehaviour()
                                    ? "Mb and Mtb are"
                                    : "A covariate that differs among both units and occasions is")
                            + " beyond the table in which gaps are estimated. Use another model, or fill the gaps yourself and use ",
                    Setting.IMPUTATIONS,
                    "."));
        }
        requireAllFitted(schema, data);
        IntStream.range(1, schema.withOffsetAsColumn().columns())
                .mapToObj(schema.withOffsetAsColumn()::summands)
                .flatMap(Arrays::stream)
                .flatMap(summand ->
                        summand instanceof Summand.Scaled scaled ? scaled.factors().stream() : Stream.empty())
                .map(Coding::variable)
                .distinct()
                .forEach(variable -> data.units()
                        .gapTable()
                        .orElseThrow()
                        .requireDetermines(variable.toString(), variable.evaluate(data.units()::get)));
    }

    /** Refuses a cap on the captures that leaves units out. */
    public static void requireAllFitted(Schema schema, CaptureData data) {
        if (data instanceof Frequencies counts && counts.mostCaptures() > schema.occasions()) {
            throw new InvalidInputException(Message.of(
                    "Gaps cannot be estimated for the units above ",
                    Setting.MAX_CAPTURES,
                    ". Leave that out, or fill the gaps yourself and use ",
                    Setting.IMPUTATIONS,
                    "."));
        }
    }
}
